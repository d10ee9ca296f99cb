import type { ComponentChildren, VNode } from "preact";
import type { Card } from "../../core/reports/board/data.ts";
import { otherEnd, progressOf, titleOf } from "./backlog.ts";
import { usePage } from "./context.ts";
import { Row, Section } from "./details.tsx";
import { Icon } from "./icons.tsx";
import { TaskPicker } from "./live/inputs.tsx";
import { Chip, ColumnMark, describeHold, IconButton, ProgressLine, RouteLink, TaskId, TaskLink } from "./parts.tsx";

/** What holds a task up, and the tasks that it is tied to. */
export function Relations({ task }: { task: Card }): VNode {
  const { backlog, editor } = usePage();
  const { id } = task;
  const parent = backlog.task(task.parent_id);
  const children = backlog.children(id);
  const holds = task.holds.filter((hold) => {
    return !["dependency", "open_child"].includes(hold.block_reason) || !backlog.task(hold.blocking_id);
  });

  const setParent = (other: Card | null): void => {
    editor?.edit(id, { parent: other?.id ?? "" }, `TASK-${id} is ${other ? `part of TASK-${other.id}` : "on its own"}`);
  };
  const link = (command: "deps add" | "deps remove", waiting: number, on: number): void => {
    const said = `TASK-${waiting} ${command === "deps add" ? "now" : "no longer"} depends on TASK-${on}`;
    editor?.make({ command, input: { task: waiting, on }, said });
  };
  /** The tasks at the far end of the links in which this task is `end`. */
  const linked = (end: "task_id" | "depends_on_id"): VNode[] =>
    backlog.links(id).filter((each) => each[end] === id).flatMap((each) => {
      const other = backlog.task(otherEnd(each, id));
      return !other
        ? []
        : (
          <TaskRow key={other.id} task={other} onRemove={() => link("deps remove", each.task_id, each.depends_on_id)}>
            {each.relationship_type === "contingent" && <Chip>contingent</Chip>}
          </TaskRow>
        );
    });

  const addChild = editor && (
    <RouteLink to={{ add: String(id) }} class="quiet-link">
      <Icon name="add" />Add a subtask
    </RouteLink>
  );
  return (
    <>
      <Section title="Held up by" class="rows">
        {holds.map((hold, at) => <Row key={at} sign={<Icon name="blocked" tone="blocked" />}>{describeHold(hold)}
        </Row>)}
      </Section>
      <Section
        title="Part of"
        class="rows"
        footer={editor && !parent && <TaskPicker label="Choose a parent" except={id} onPick={setParent} />}
      >
        {parent ? [<TaskRow key={parent.id} task={parent} onRemove={() => setParent(null)} />] : []}
      </Section>
      <Section
        title="Subtasks"
        class="rows"
        aside={<ProgressLine {...progressOf(children)} noun="done" tone="accent" />}
        footer={addChild}
      >
        {children.map((child) => <TaskRow key={child.id} task={child} />)}
      </Section>
      <Section
        title="Depends on"
        class="rows"
        footer={editor && (
          <TaskPicker
            label="Add a dependency"
            except={id}
            onPick={(other) => link("deps add", id, other.id)}
          />
        )}
      >
        {linked("task_id")}
      </Section>
      <Section title="Needed by" class="rows">{linked("depends_on_id")}</Section>
      {backlog.links(id).length > 0 && (
        <p>
          <RouteLink to={{ view: "graph", around: String(id), task: "" }} class="quiet-link">
            <Icon name="graph" />Show in the graph
          </RouteLink>
        </p>
      )}
    </>
  );
}

function TaskRow({ task, onRemove, children }: { task: Card; onRemove?(): void; children?: ComponentChildren }): VNode {
  const { editor } = usePage();
  const remove = editor && onRemove && (
    <IconButton icon="close" label={`Remove the link to TASK-${task.id}`} onClick={onRemove} />
  );
  return (
    <Row sign={<ColumnMark task={task} />} end={remove}>
      <TaskLink id={task.id} class="row-link">
        <TaskId id={task.id} /> {titleOf(task)}
      </TaskLink>{" "}
      {children}
    </Row>
  );
}
