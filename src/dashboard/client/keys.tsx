import type { VNode } from "preact";
import { usePage } from "./context.ts";
import type { Editor } from "./live/editor.ts";
import { Modal } from "./modal.tsx";
import { go } from "./route.ts";

const MOVES: Record<string, [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  h: [-1, 0],
  l: [1, 0],
  k: [0, -1],
  j: [0, 1],
};

export function handleKey(event: KeyboardEvent, editor: Editor | null): void {
  const isTyping = (event.target as Element).closest("input:not([type=checkbox]), textarea, select");
  const action = isTyping || event.altKey ? null : actionFor(event, editor);
  if (!action) return;
  event.preventDefault();
  action();
}

function actionFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent, editor: Editor | null): (() => void) | null {
  if (ctrlKey || metaKey) return editor && key === "z" && !shiftKey ? () => editor.undo() : null;
  if (editor && key === "u") return () => editor.undo();
  const card = document.querySelector<HTMLElement>(".card:focus");
  const dialog = document.querySelector<HTMLElement>("dialog[open]");
  const id = Number((dialog?.querySelector<HTMLElement>(".sheet-body") ?? card)?.dataset.task);
  const priority = { "+": -1, "=": -1, "-": 1 }[key] ?? editor?.server.backlog?.summary.priorities[Number(key) - 1];
  if (editor && id && priority) return () => editor.prioritise(id, priority);
  if (dialog) return null;
  if (editor && key === "n") return () => go({ add: "top" });
  if (key === "?") return () => go({ keys: "1" });
  if (key === "/") return () => document.querySelector<HTMLElement>("input[type=search]")?.focus();
  const move = MOVES[key];
  // With no card in focus, the arrows scroll the page.
  return move && (card || key.length === 1) ? () => moveFocus(card, ...move) : null;
}

function moveFocus(card: HTMLElement | null, across: number, down: number): void {
  const columns = [...document.querySelectorAll(".column")]
    .map((column) => [...column.querySelectorAll<HTMLElement>(".card")])
    .filter((cards) => cards.length > 0);
  if (!card) return columns[0]?.[0]?.focus();
  const column = columns.findIndex((cards) => cards.includes(card));
  const cards = columns[column + across] ?? [];
  cards[Math.min((columns[column]?.indexOf(card) ?? 0) + down, cards.length - 1)]?.focus();
}

export function KeyHelp(): VNode {
  const { editor, backlog } = usePage();
  const editing = {
    [`1 – ${Math.min(backlog.summary.priorities.length, 9)}`]: "Set the card's priority",
    "+ −": "Raise or lower its priority",
    "n": "Add a task",
    "u": "Undo your last change",
  };
  const keys = {
    "/": "Search",
    "h j k l": "Move between cards, as the arrows do",
    "Enter": "Open the card",
    ...editor && editing,
  };
  return (
    <Modal class="popup narrow" title="Keyboard" onClose={() => go({ keys: "" }, { replace: true })}>
      <dl class="keys">
        {Object.entries(keys).map(([typed, meaning]) => (
          <div key={typed}>
            <dt>{meaning}</dt>
            <dd>{typed.split(" ").map((key) => key === "–" ? key : <kbd key={key}>{key}</kbd>)}</dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
