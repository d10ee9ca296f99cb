import type { VNode } from "preact";
import { usePage } from "../context.ts";
import { Icon } from "../icons.tsx";
import { IconButton } from "../parts.tsx";

const ICONS = { done: "done", warning: "warning", error: "blocked" } as const;

/** How the last change went. A modal dialog covers all else, so each has its own. */
export function ToastArea(): VNode | null {
  const { editor } = usePage();
  if (!editor) return null;
  const { toast } = editor;
  return (
    <div class="toast-area" aria-live="polite">
      {toast && (
        <div class="toast" data-kind={toast.kind} role={toast.kind === "error" ? "alert" : undefined}>
          <Icon name={ICONS[toast.kind]} />
          <div>
            <p>{toast.message}</p>
            {[...toast.details ?? [], toast.hint].map((line, at) =>
              line && <p key={at} class="toast-detail">{line}</p>
            )}
          </div>
          {toast.canUndo && <button type="button" class="toast-action" onClick={() => editor.undo()}>Undo</button>}
          <IconButton icon="close" label="Dismiss" onClick={() => editor.show(null)} />
        </div>
      )}
    </div>
  );
}
