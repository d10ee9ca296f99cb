import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { usePage } from "../context.ts";
import { fieldsOf } from "../fields.ts";
import { Modal } from "../modal.tsx";
import { TaskId, TaskLink } from "../parts.tsx";
import { go } from "../route.ts";
import type { Editor } from "./editor.ts";
import { Choice, Form } from "./inputs.tsx";
import { useDraft } from "./stored.ts";

interface Duplicate {
  matched_task_id: number;
  matched_summary: string;
}

export function NewTask({ editor }: { editor: Editor }): VNode {
  const { backlog, route } = usePage();
  const parent = backlog.task(Number(route.add));
  const [stored, setDraft] = useDraft<Record<string, string>>("new task");
  const [duplicate, setDuplicate] = useState<Duplicate | null>(null);
  const draft = stored ?? {};
  const close = (): void => go({ add: "" }, { replace: true });
  const text = (key: string, label: string, placeholder = label) => ({
    "aria-label": label,
    placeholder,
    value: draft[key] ?? "",
    onInput(event: Event): void {
      setDraft({ ...draft, [key]: (event.currentTarget as HTMLInputElement).value });
      if (key === "summary") setDuplicate(null);
    },
  });

  async function add(): Promise<void> {
    const { label, criteria, ...fields } = draft;
    const input = {
      ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== "")),
      label: itemsIn(label, ","),
      criteria: itemsIn(criteria, "\n"),
      parent: parent?.id,
      skipDupe: duplicate !== null,
    };
    const outcome = await editor.make({ command: "add", input, said: `Added “${draft.summary}”` });
    if (!outcome?.ok) return setDuplicate(outcome?.result as Duplicate ?? null);
    setDraft(null);
    close();
  }

  return (
    <Modal
      class="popup"
      title="New task"
      onClose={close}
      header={parent && (
        <span class="muted">
          Part of <TaskId id={parent.id} />
        </span>
      )}
    >
      <Form class="stack" onSubmit={add}>
        <input class="field title-field" required autofocus {...text("summary", "Title", "What is to be done?")} />
        <textarea class="field" {...text("description", "Description", "Why it matters")} />
        <textarea class="field" {...text("criteria", "Acceptance criteria", "Acceptance criteria, one to a line")} />
        <div class="field-grid">
          {fieldsOf(backlog.summary).map(({ input, label, choices }) =>
            choices.length === 0 ? <input key={input} class="field" {...text(input, label)} /> : (
              <Choice
                key={input}
                label={label}
                empty={label}
                choices={choices}
                value={draft[input] ?? ""}
                onChange={(value) => setDraft({ ...draft, [input]: value })}
              />
            )
          )}
          <input class="field" {...text("label", "Labels", "Labels, with commas")} />
        </div>
        {duplicate && (
          <p class="callout" role="alert">
            This looks like{" "}
            <TaskLink id={duplicate.matched_task_id} class="link">
              TASK-{duplicate.matched_task_id} {duplicate.matched_summary}
            </TaskLink>
          </p>
        )}
        <div class="buttons">
          <button type="submit" class="button primary">{duplicate ? "Add it anyway" : "Add task"}</button>
        </div>
      </Form>
    </Modal>
  );
}

function itemsIn(text: string | undefined, separator: string): string[] {
  return (text ?? "").split(separator).map((item) => item.trim()).filter(Boolean);
}
