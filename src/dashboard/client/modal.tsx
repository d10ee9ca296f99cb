import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ToastArea } from "./live/toast.tsx";
import { IconButton } from "./parts.tsx";

interface ModalProps {
  class: string;
  title: string;
  /** The title is the dialog's name, but the children show it. */
  hidesTitle?: boolean;
  header?: ComponentChildren;
  children: ComponentChildren;
  onClose(): void;
}

/** A modal dialog holds the focus, closes on Escape, and gives the focus back. */
export function Modal({ title, hidesTitle, header, children, onClose, ...props }: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Not on the first button, where a stray Enter would change the task.
    if (!element?.querySelector("[autofocus]")) element?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      {...props}
      ref={dialog}
      tabIndex={-1}
      aria-label={title}
      onClose={() => dialog.current?.isConnected && onClose()}
      onMouseDown={(event) => isOnBackdrop(event) && onClose()}
    >
      <header>
        {!hidesTitle && <h2>{title}</h2>}
        {header}
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      {children}
      <ToastArea />
    </dialog>
  );
}

function isOnBackdrop({ target, currentTarget, clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = (currentTarget as Element).getBoundingClientRect();
  return target === currentTarget && (x < left || x > right || y < top || y > bottom);
}
