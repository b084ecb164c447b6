import './Modal.css';
import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { useFocusReturn } from './use-focus-return.ts';

interface ModalProps extends Pick<Dialog.DialogProps, 'open' | 'onOpenChange'> {
  readonly trigger?: ReactElement;
  readonly isWide?: boolean;
  readonly title: string;
  readonly description: string;
  readonly children: ReactNode;
}

export function Modal({ trigger, isWide, title, description, children, ...state }: ModalProps): ReactElement {
  const focusReturn = useFocusReturn();
  return (
    <Dialog.Root {...state}>
      {trigger && <Dialog.Trigger asChild>{trigger}</Dialog.Trigger>}
      <Dialog.Portal>
        <Dialog.Overlay className="modal-overlay" />
        <Dialog.Content className="modal stack" data-wide={isWide} {...(!trigger && focusReturn)}>
          <header>
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Description className="hint">{description}</Dialog.Description>
          </header>
          {children}
          <Dialog.Close asChild>
            <IconButton icon={X} label="Close" data-closes />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
