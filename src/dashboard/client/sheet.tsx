import type { VNode } from "preact";
import type { Card, TaskDetails } from "../../core/reports/board/data.ts";
import { titleOf } from "./backlog.ts";
import { usePage } from "./context.ts";
import { Activity, Criteria, Section } from "./details.tsx";
import { fieldsOf } from "./fields.ts";
import { dollars, duration, joined, moment, words } from "./format.ts";
import { Adder, Choice, Editable } from "./live/inputs.tsx";
import { TaskActions } from "./live/task-actions.tsx";
import { Modal } from "./modal.tsx";
import { Chip, COLUMNS, IconButton, Label, TaskId } from "./parts.tsx";
import { Relations } from "./relations.tsx";
import { go } from "./route.ts";

/** The panel that shows one task, and on the live board edits it. */
export function TaskSheet({ task }: { task: Card }): VNode {
  const details = usePage().source.details(task.id);
  const { title, tone } = COLUMNS[task.column];
  const header = (
    <>
      <TaskId id={task.id} />
      {task.is_dropped ? <Chip>Dropped</Chip> : <Chip tone={tone}>{title}</Chip>}
      {task.is_deferred && task.column !== "done" && <Chip>Deferred</Chip>}
      <span class="buttons">
        <TaskActions task={task} />
      </span>
    </>
  );
  return (
    <Modal
      key={task.id}
      class="sheet"
      title={titleOf(task)}
      hidesTitle
      header={header}
      onClose={() => go({ task: "" })}
    >
      <div class="sheet-body" data-task={task.id} aria-busy={!details}>
        <Title task={task} />
        {details && (
          <>
            <Description task={task} text={details.description ?? ""} />
            <Facts task={task} details={details} />
            <Labels task={task} />
            <Criteria task={task} details={details} />
            <Relations task={task} />
            <Activity task={task} details={details} />
          </>
        )}
      </div>
    </Modal>
  );
}

function Title({ task }: { task: Card }): VNode {
  const { editor } = usePage();
  const heading = <h2>{titleOf(task)}</h2>;
  if (!editor) return heading;
  const save = (summary: string) => editor.edit(task.id, { summary }, `Renamed TASK-${task.id}`);
  return (
    <Editable name={`title ${task.id}`} label="Title" isLine value={titleOf(task)} onSave={save}>
      {(begin) => (
        <div class="editable" onDblClick={begin}>
          {heading}
          <IconButton icon="edit" label="Edit the title" onClick={begin} />
        </div>
      )}
    </Editable>
  );
}

function Description({ task, text }: { task: Card; text: string }): VNode | null {
  const { editor } = usePage();
  const shown = text ? <p class="prose">{text}</p> : null;
  if (!editor) return shown;
  const save = (description: string) =>
    editor.edit(task.id, { description }, `Changed the description of TASK-${task.id}`);
  return (
    <Editable name={`description ${task.id}`} label="Description" value={text} onSave={save}>
      {(begin) => (
        <div class="editable">
          {shown ?? <p class="muted">No description</p>}
          <IconButton icon="edit" label="Edit the description" onClick={begin} />
        </div>
      )}
    </Editable>
  );
}

function Facts({ task, details }: { task: Card; details: TaskDetails }): VNode {
  const { backlog, editor } = usePage();
  const { claim } = task;
  const fields = fieldsOf(backlog.summary).map(({ key, input, label, choices, isClearable }) => {
    const change = (value: string) =>
      editor?.edit(task.id, { [input]: value }, `${label} of TASK-${task.id}: ${value || "none"}`);
    return [
      label,
      editor
        ? (
          <Choice
            key={key}
            label={label}
            value={task[key]}
            choices={choices}
            empty={isClearable ? "None" : undefined}
            onChange={change}
          />
        )
        : task[key],
    ] as const;
  });
  const others = {
    Status: joined(task.status, task.closed_reason && words(task.closed_reason)),
    Score: String(task.priority_score),
    "Claimed by": claim?.agent_name,
    "Idle for": claim?.is_idle && duration(claim.quiet_seconds ?? 0),
    Cost: task.cost_dollars !== null && dollars(task.cost_dollars, task),
    "Claim's cost so far": claim && claim.cost_dollars !== null && dollars(claim.cost_dollars, claim),
    Created: details.created_at && moment(details.created_at),
    Started: details.started_at && moment(details.started_at),
    Closed: task.closed_at && moment(task.closed_at),
  };
  return (
    <dl class="facts">
      {[...fields, ...Object.entries(others)].map(([name, value]) =>
        value && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        )
      )}
    </dl>
  );
}

function Labels({ task: { id, labels } }: { task: Card }): VNode {
  const { editor } = usePage();
  const adder = editor && (
    <Adder
      name={`label ${id}`}
      label="Add a label"
      onAdd={(addLabel) => editor.edit(id, { addLabel }, `Labelled TASK-${id} ${addLabel}`)}
    />
  );
  return (
    <Section title="Labels" class="chips" footer={adder}>
      {labels.map((label) => (
        <li key={label}>
          <Label name={label}>
            {editor && (
              <IconButton
                icon="close"
                label={`Remove the label ${label}`}
                onClick={() => editor.edit(id, { removeLabel: label }, `Took ${label} off TASK-${id}`)}
              />
            )}
          </Label>
        </li>
      ))}
    </Section>
  );
}
