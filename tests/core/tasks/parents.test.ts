import assert from "node:assert/strict";
import * as fc from "fast-check";
import { MIGRATIONS } from "../../../src/core/store/migrations.ts";
import { closeTask } from "../../../src/core/tasks/close.ts";
import { holdsOn } from "../../../src/core/tasks/holds.ts";
import { linksOnCycles, parentsOnCycles, storedParents } from "../../../src/core/tasks/links/cycles.ts";
import { addDependency } from "../../../src/core/tasks/links/dependencies.ts";
import { setParent } from "../../../src/core/tasks/parents.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { seeded } from "../../support/property.ts";
import { ids } from "../../support/rows.ts";

const TASKS = [1, 2, 3, 4, 5, 6];

/** The rules, written as plainly as possible. */
class Model {
  parents = new Map<number, number>();
  links: number[][] = [];
  held = new Set<number>();
  done = new Set<number>();

  ancestors(id: number) {
    const found = new Set<number>();
    for (let up = this.parents.get(id); up && !found.has(up); up = this.parents.get(up)) found.add(up);
    return [...found];
  }

  ready(done = this.done, held = this.held) {
    const isHeld = (id) => !done.has(id) && (held.has(id) || this.links.some(([a, b]) => a === id && !done.has(b)));
    const hasOpenChild = (id) => TASKS.some((child) => this.parents.get(child) === id && !done.has(child));
    return TASKS.filter((id) => !done.has(id) && !hasOpenChild(id) && ![id, ...this.ancestors(id)].some(isHeld));
  }

  /** No cycle: begun afresh, doing whatever is ready gets everything done. */
  canFinish() {
    const done = new Set<number>();
    for (const _ of TASKS) for (const id of this.ready(done, new Set())) done.add(id);
    return done.size === TASKS.length;
  }
}

function emptyDatabase() {
  const db = new Database(":memory:");
  for (const { sql } of MIGRATIONS) db.exec(sql);
  return db;
}

Deno.test("just the parents and links that leave work unfinishable are refused, and readiness follows the model", async () => {
  using db = emptyDatabase();
  const id = fc.constantFrom(...TASKS);
  const action = fc.constantFrom("parent", "parent", "parent", "link", "link", "block", "wait", "close");
  const property = fc.property(fc.array(fc.tuple(action, id, id), { maxLength: 14, size: "max" }), (steps) => {
    db.run("DELETE FROM tasks");
    for (const id of TASKS) db.insert("tasks", { id, summary: "Task" });
    const model = new Model();
    for (const [action, a, b] of steps) {
      if (action === "parent" || action === "link") {
        const before = { parents: new Map(model.parents), links: [...model.links] };
        if (action === "parent") model.parents.set(a, b);
        else model.links.push([a, b]);
        const parents = [...model.parents].map(([id, parent_id]) => ({ id, parent_id }));
        const links = model.links.map(([task_id, depends_on_id]) => ({ task_id, depends_on_id }));
        const cyclic = [...linksOnCycles(links, parents), ...parentsOnCycles(parents, links)];
        assert.equal(cyclic.length === 0, model.canFinish());

        const change = () => action === "parent" ? setParent(db, a, b) : addDependency({ db }, a, b);
        if (model.canFinish()) change();
        else {
          assert.throws(change, { kind: "refused" });
          Object.assign(model, before);
        }
      } else if (action !== "close") {
        if (action === "block") db.insert("external_blockers", { task_id: a, description: "Key" });
        else db.update("tasks", a, { not_before: "2999-01-01" });
        model.held.add(a);
      } else if (!model.done.has(a)) {
        const before = model.ready();
        model.done.add(a);
        const freed = model.ready().filter((id) => !before.includes(id));
        assert.deepEqual(ids(closeTask({ db }, a, "wont_do").unblocked_tasks).sort(), freed);
      }
    }
    const ready = model.ready();
    assert.equal(storedParents(db).length, model.parents.size);
    assert.deepEqual(db.column("SELECT id FROM v_ready_tasks ORDER BY id"), ready);
    assert.deepEqual(TASKS.filter((id) => !model.done.has(id) && holdsOn(db, id).length === 0), ready);
    assert.deepEqual(
      db.column("SELECT id FROM v_blocked_tasks UNION SELECT id FROM tasks WHERE not_before AND status <> 'Done'"),
      TASKS.filter((id) => !model.done.has(id) && !ready.includes(id)),
    );
  });
  await fc.assert(property, seeded(400));
});

Deno.test("a ring of parents that raw SQL made ends every walk", () => {
  using db = emptyDatabase();
  db.exec(`
    INSERT INTO tasks (id, summary, parent_id) VALUES (1, 'A', 2), (2, 'B', 1), (3, 'C', 2), (4, 'D', NULL);
    INSERT INTO external_blockers (task_id, description) VALUES (1, 'Key')`);
  assert.deepEqual(db.column("SELECT id FROM v_ready_tasks"), [4]);
  assert.deepEqual(holdsOn(db, 3).map((hold) => hold.inherited_from), [1]);
  assert.deepEqual(ids(closeTask({ db }, 1, "wont_do").unblocked_tasks), [3]);
});
