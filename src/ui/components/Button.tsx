import './Button.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  readonly look?: 'primary' | 'outline' | 'quiet';
  readonly icon?: LucideIcon;
}

/** One that is disabled can still hold the focus, as Undo must while the run that it started lasts. */
export function Button({
  look = 'outline',
  icon: Icon,
  disabled,
  onClick,
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={`button button-${look}`}
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

export function IconButton({ label, ...rest }: IconButtonProps): ReactElement {
  return <Button look="quiet" data-icon-only aria-label={label} title={label} {...rest} />;
}
