import type { Dialog } from 'radix-ui';
import { useRef } from 'react';

type FocusHandlers = Pick<Dialog.DialogContentProps, 'onOpenAutoFocus' | 'onCloseAutoFocus'>;

/** For a dialog without a trigger of its own: gives the focus back to whatever had it before. */
export function useFocusReturn(): FocusHandlers {
  const opener = useRef<Element>(null);
  return {
    onOpenAutoFocus(): void {
      opener.current = document.activeElement;
    },
    onCloseAutoFocus(): void {
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}
