// The board is ordered by score, as agents choose, so dragging a card sets its priority rather than its place.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { usePage } from "../context.ts";
import { Priority } from "../parts.tsx";
import type { Editor } from "./editor.ts";

/** The priorities, shown while a card is dragged. It can be dropped on whatever has `data-priority`: those, or a card. */
export function PriorityDrop({ editor }: { editor: Editor }): VNode | null {
  const { priorities } = usePage().backlog.summary;
  const [drag, setDrag] = useState<{ id: number; over?: string } | null>(null);

  useEffect(() => {
    let id = 0;
    const dataAt = ({ target }: Event, key: string): string | undefined => {
      const element = target instanceof Element ? target : (target as Node).parentElement;
      return element?.closest<HTMLElement>(`[data-${key}]`)?.dataset[key];
    };
    const end = (): void => {
      id = 0;
      setDrag(null);
    };
    const listening = new AbortController();
    const on = (
      type: `drag${"start" | "enter" | "over" | "end"}` | "drop",
      listener: (event: DragEvent) => void,
    ): void => {
      addEventListener(type, listener, listening);
    };
    on("dragstart", (event) => id = dataAt(event, "priority") === undefined ? 0 : Number(dataAt(event, "task")));
    const hover = (event: DragEvent): void => {
      if (!id) return;
      const over = dataAt(event, "priority");
      if (over) event.preventDefault();
      setDrag((drag) => drag?.id === id && drag.over === over ? drag : { id, over });
    };
    on("dragenter", hover);
    on("dragover", hover);
    on("drop", (event) => {
      if (!id) return;
      event.preventDefault();
      editor.prioritise(id, dataAt(event, "priority") ?? "");
      end();
    });
    on("dragend", end);
    return () => listening.abort();
  }, [editor]);

  return drag && (
    <div class="priority-drop" role="group" aria-label="Priorities">
      <p>Drop TASK-{drag.id} on a priority, or on a card to match it</p>
      {priorities.map((name) => (
        <div key={name} data-priority={name} class={name === drag.over ? "over" : ""}>
          <Priority name={name} />
        </div>
      ))}
    </div>
  );
}
