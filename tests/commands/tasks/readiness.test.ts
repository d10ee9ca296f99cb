import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededSample } from "../../support/property.ts";
import { ids, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

const TASKS = [1, 2, 3, 4, 5];

/** The rules of readiness, written as plainly as possible. */
class Model {
  links: { task: number; on: number; type: string }[] = [];
  done = new Set<number>();
  held = new Set<number>();

  reaches(from: number, to: number): boolean {
    return from === to || this.links.some((link) => link.task === from && this.reaches(link.on, to));
  }

  /** Returns the exit status to expect. */
  add(task: number, on: number, type: string) {
    if (this.reaches(on, task)) return 1;
    if (!this.links.some((link) => link.task === task && link.on === on)) this.links.push({ task, on, type });
    return 0;
  }

  open() {
    return TASKS.filter((id) => !this.done.has(id));
  }

  unfinished(id: number) {
    return this.links.filter((link) => link.task === id && !this.done.has(link.on));
  }

  isBlocked(id: number) {
    return this.held.has(id) || this.unfinished(id).some((link) => link.type === "blocks");
  }
}

const taskId = fc.constantFrom(...TASKS);
const step = fc.record({
  action: fc.constantFrom("add", "add", "add", "add", "add", "remove", "finish", "hold"),
  task: taskId,
  on: taskId,
  type: fc.constantFrom("blocks", "contingent"),
});

async function assertAgreement(workspace: Workspace, model: Model) {
  const column = (sql: string) => workspace.sql(sql).flat();
  const ready = model.open().filter((id) => !model.isBlocked(id));
  const hasOpenDependent = (id: number) => model.links.some((link) => link.on === id && !model.done.has(link.task));
  const waiting = model.open().filter((id) => model.unfinished(id).length > 0).map((id) => {
    return [id, model.unfinished(id).length, model.links.filter((link) => link.task === id).length];
  });

  assert.deepEqual(ids(await workspace.json("deps", "ready", "--json")).toSorted(), ready);
  assert.deepEqual(column("SELECT id FROM v_ready_tasks ORDER BY id"), ready);
  assert.deepEqual(column("SELECT id FROM v_chain_heads ORDER BY id"), ready.filter(hasOpenDependent));
  assert.deepEqual(
    column("SELECT DISTINCT id FROM v_blocked_tasks ORDER BY id"),
    model.open().filter((id) => model.isBlocked(id)),
  );
  const blocked: Record<string, number>[] = await workspace.json("deps", "blocked", "--json");
  assert.deepEqual(blocked.map((task) => [task.id, task.blocking_count, task.total_deps]), waiting);

  const tasksOnCycles = column(`
    WITH RECURSIVE reach (start, id) AS (
      SELECT task_id, depends_on_id FROM task_dependencies
      UNION SELECT start, depends_on_id FROM reach JOIN task_dependencies ON task_id = id
    ) SELECT id FROM reach WHERE id = start`);
  assert.deepEqual(tasksOnCycles, []);
}

Deno.test("no sequence of commands makes a cycle, and every list agrees with the model", async () => {
  using workspace = await Workspace.create();
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 20, size: "max" }), async (steps) => {
    workspace.sql("DELETE FROM tasks");
    storeTasks(workspace, ...TASKS.map((id) => ({ id })));
    const model = new Model();
    for (const { action, task, on, type } of steps) {
      if (action === "add") {
        const { code } = await workspace.run(["deps", "add", task, on, "--type", type]);
        assert.equal(code, model.add(task, on, type));
      } else if (action === "remove") {
        await workspace.ok("deps", "remove", task, on);
        model.links = model.links.filter((link) => link.task !== task || link.on !== on);
      } else if (action === "hold") {
        await workspace.ok("blockers", "add", task, "Waiting");
        model.held.add(task);
      } else {
        workspace.sql("UPDATE tasks SET status = 'Done' WHERE id = ?", task);
        model.done.add(task);
      }
    }
    await assertAgreement(workspace, model);
  });
  await fc.assert(property, seededSample(30));
});
