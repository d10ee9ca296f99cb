// The controls of the forms. They know nothing of commands: each hands its value to a callback.
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Card } from "../../../core/reports/board/data.ts";
import { titleOf } from "../backlog.ts";
import { usePage } from "../context.ts";
import { matchesCard, searchWords } from "../filters.ts";
import { ColumnMark, TaskId } from "../parts.tsx";
import { useDraft } from "./stored.ts";

const SUGGESTIONS = 6;

/** Resolves to whether the value was stored. What was typed stays until it is. */
type Save<Value> = (value: Value) => Promise<boolean>;

/** A form that runs one submission at a time, also on Ctrl-Enter. */
export function Form(
  { onSubmit, ...props }: { class: string; onSubmit(): Promise<unknown>; children: ComponentChildren },
): VNode {
  const isBusy = useRef(false);
  return (
    <form
      {...props}
      onSubmit={async (event) => {
        event.preventDefault();
        if (isBusy.current) return;
        isBusy.current = true;
        await onSubmit().finally(() => isBusy.current = false);
      }}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.currentTarget.requestSubmit();
      }}
    />
  );
}

interface ChoiceProps {
  label: string;
  value: string | null;
  /** With none, any text goes. */
  choices: string[];
  /** What an empty value reads as. Without it, a value cannot be cleared. */
  empty?: string;
  onChange(value: string): void;
}

export function Choice({ label, value, choices, empty, onChange }: ChoiceProps): VNode {
  const report = (event: Event): void => onChange((event.currentTarget as HTMLInputElement).value);
  if (choices.length === 0) {
    // Not controlled, so that a live update leaves typing alone.
    return (
      <input
        key={value}
        class="field"
        aria-label={label}
        defaultValue={value ?? ""}
        placeholder={empty}
        onChange={report}
      />
    );
  }
  return (
    <select class="field" aria-label={label} value={value ?? ""} onChange={report}>
      {(empty || !value) && <option value="">{empty ?? "None"}</option>}
      {[...new Set([...choices, ...value ? [value] : []])].map((choice) => (
        <option key={choice} value={choice}>{choice}</option>
      ))}
    </select>
  );
}

/** Adds one more of something: a line on Enter, or with `action` a longer text. */
export function Adder(
  { name, label, action, onAdd }: { name: string; label: string; action?: string; onAdd: Save<string> },
): VNode {
  const [text, setText] = useDraft<string>(name);
  const field = {
    class: "field",
    "aria-label": label,
    placeholder: label,
    value: text ?? "",
    onInput: (event: Event) => setText((event.currentTarget as HTMLInputElement).value),
  };
  return (
    <Form
      class={action ? "stack" : "adder"}
      onSubmit={async () => text?.trim() && await onAdd(text) && setText(null)}
    >
      {action ? <textarea {...field} /> : <input {...field} />}
      {action && text && (
        <div class="buttons">
          <button type="submit" class="button primary">{action}</button>
        </div>
      )}
    </Form>
  );
}

interface EditableProps {
  name: string;
  label: string;
  value: string;
  isLine?: boolean;
  onSave: Save<string>;
  /** How it shows while it is not being edited, given the way to begin. */
  children(begin: () => void): VNode;
}

/** A text that is edited in place. If someone else changes it meanwhile, their text is shown before it is replaced. */
export function Editable({ name, label, value, isLine, onSave, children }: EditableProps): VNode {
  const [draft, setDraft] = useDraft<{ text: string; base: string }>(name);
  const place = useRef<HTMLDivElement>(null);
  const wasEditing = useRef(draft !== null);
  useLayoutEffect(() => {
    if (wasEditing.current !== (draft !== null)) place.current?.querySelector<HTMLElement>("textarea, button")?.focus();
    wasEditing.current = draft !== null;
  });
  if (!draft) return <div ref={place}>{children(() => setDraft({ text: value, base: value }))}</div>;
  const isOvertaken = draft.base !== value && draft.text !== value;
  return (
    <div ref={place}>
      <Form
        class="stack"
        onSubmit={async () => (draft.text === draft.base || await onSave(draft.text)) && setDraft(null)}
      >
        <textarea
          class={isLine ? "field title-field" : "field"}
          aria-label={label}
          value={draft.text}
          onInput={(event) => setDraft({ ...draft, text: event.currentTarget.value })}
          onKeyDown={(event) => {
            const submits = isLine && event.key === "Enter" && !event.isComposing;
            const cancels = event.key === "Escape" && draft.text === draft.base;
            if (submits || cancels) event.preventDefault();
            if (submits) event.currentTarget.form?.requestSubmit();
            if (cancels) setDraft(null);
          }}
        />
        {isOvertaken && (
          <div class="callout" role="alert">
            <b>Someone changed this while you were editing. It now reads:</b>
            <p class="prose">{value}</p>
          </div>
        )}
        <div class="buttons">
          <button type="button" class="button" onClick={() => setDraft(null)}>Cancel</button>
          <button type="submit" class="button primary">{isOvertaken ? "Replace it" : "Save"}</button>
        </div>
      </Form>
    </div>
  );
}

/** Finds a task by its id or by words on its card. */
export function TaskPicker(
  { label, except, onPick }: { label: string; except?: number; onPick(task: Card): void },
): VNode {
  const { backlog } = usePage();
  const [text, setText] = useState("");
  const [place, setPlace] = useState(0);
  const listId = useId();
  const words = searchWords(text);
  const named = backlog.task(Number(text));
  const matches = backlog.tasks.values().filter((task) => words.every((word) => matchesCard(task, word)));
  const found = words.length === 0 ? [] : [...new Set([...named ? [named] : [], ...matches.take(SUGGESTIONS)])]
    .filter((task) => task.id !== except);
  const pick = (task: Card | undefined): void => {
    setText("");
    if (task) onPick(task);
  };
  const keys: Record<string, () => void> = {
    ArrowDown: () => setPlace((place + 1) % found.length),
    ArrowUp: () => setPlace((place + found.length - 1) % found.length),
    Enter: () => found[place] && pick(found[place]),
    Escape: () => pick(undefined),
  };
  return (
    <div class="adder picker">
      <input
        class="field"
        role="combobox"
        aria-label={label}
        aria-expanded={text !== ""}
        aria-controls={listId}
        aria-activedescendant={found[place] && `${listId}-${place}`}
        placeholder={label}
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setPlace(0);
        }}
        onKeyDown={(event) => {
          if (text === "" || !Object.hasOwn(keys, event.key)) return;
          event.preventDefault();
          keys[event.key]?.();
        }}
      />
      {text !== "" && (
        <ul id={listId} role="listbox" onMouseDown={(event) => event.preventDefault()}>
          {found.map((task, at) => (
            <li
              key={task.id}
              id={`${listId}-${at}`}
              role="option"
              aria-selected={at === place}
              onClick={() => pick(task)}
            >
              <ColumnMark task={task} />
              <TaskId id={task.id} />
              <span class="clip">{titleOf(task)}</span>
            </li>
          ))}
          {found.length === 0 && <li class="muted">No task matches</li>}
        </ul>
      )}
    </div>
  );
}
