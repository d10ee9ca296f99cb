import { objectiveBrief } from "../../core/reports/task/objective-brief.ts";
import {
  addObjective,
  linkToObjective,
  listObjectives,
  type Objective,
  OBJECTIVE_LINK_TYPES,
  OBJECTIVE_STATUSES,
  objectiveProgress,
  tasksOfObjective,
  unlinkFromObjective,
  updateObjective,
} from "../../core/tasks/objectives.ts";
import { TuskError } from "../../platform/errors.ts";
import { Database } from "../../platform/sqlite.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand, type Result } from "../command.ts";
import { blocks } from "../layout.ts";
import { LIST_FORMAT, REPORT_FORMAT } from "../reports/task/formats.ts";
import { renderObjectiveBrief } from "../reports/task/render-brief.ts";
import { OBJECTIVE_ID } from "./objective-id.ts";
import { objectiveLines, objectivePage } from "./render-objective.ts";

const ID = { ...OBJECTIVE_ID, placeholder: "ID" } as const;
const LINK = { id: ID, task: { type: "id", help: "The task" } } as const;
const DESCRIPTION = { type: "text", aliases: ["d"], help: "What reaching it means" } as const;
const EXIT_CODES = { not_found: 1, invalid: 1, refused: 1 };

const insert = defineCommand({
  name: "objective insert",
  aliases: ["objective add"],
  summary: "Add an objective: a goal or milestone that spans tasks",
  details: "Prints {id, summary, description, status, created_at, updated_at, closed_at}. An objective's id may be " +
    "typed 7 or OBJ-7. The objective commands exit 1 for an unknown id, a blank summary or nothing to update.",
  args: { summary: { type: "text", help: "The goal, in a line" } },
  flags: { description: DESCRIPTION },
  example: 'tusk objective insert "Ship the first version"',
  writes: true,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ summary, description }, context) {
    const { db } = await context.project();
    return changedObjective(db, addObjective(db, summary, description));
  },
});

const list = defineCommand({
  name: "objective list",
  summary: "List objectives with their progress",
  details: "Each also has task_count, closed_count and in_progress_count. They come by status, then by id.",
  flags: {
    status: { type: "string", choices: [...OBJECTIVE_STATUSES, "all"], default: "active", help: "Which objectives" },
    format: LIST_FORMAT,
  },
  example: "tusk objective list --status all",
  writes: false,
  output: "auto",
  async run({ status, format }, context) {
    const objectives = listObjectives((await context.project()).db, status === "all" ? undefined : status);
    const nothing = `No ${status === "all" ? "" : `${status} `}objectives.`;
    return {
      json: objectives,
      format,
      view: (width) =>
        objectives.length === 0 ? [[nothing]] : blocks(...objectives.map((each) => objectiveLines(each, width))),
    };
  },
});

const get = defineCommand({
  name: "objective get",
  aliases: ["objective show"],
  summary: "Show an objective with its tasks",
  details: "Adds its progress, and tasks: [{id, summary, status, relationship_type, created_at}].",
  args: { id: ID },
  flags: { format: LIST_FORMAT },
  example: "tusk objective get 7",
  writes: false,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, format }, context) {
    const { db } = await context.project();
    const json = db.read(() => ({ ...objectiveProgress(db, id), tasks: tasksOfObjective(db, id) }));
    return { json, format, view: (width) => objectivePage(json, json.tasks, width) };
  },
});

const update = defineCommand({
  name: "objective update",
  summary: "Change an objective",
  details: "Prints the objective. The status active clears closed_at, and the others set it.",
  args: { id: ID },
  flags: {
    summary: { type: "text", help: "A new summary" },
    description: DESCRIPTION,
    status: { type: "string", choices: OBJECTIVE_STATUSES, help: "A new status" },
  },
  replacesText: true,
  example: "tusk objective update 7 --status active",
  writes: true,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, ...changes }, context) {
    if (Object.values(changes).every((value) => value === undefined)) {
      const hint = phrase`Give ${flag("summary")}, ${flag("description")} or ${flag("status")}.`;
      throw new TuskError("refused", "Nothing to update.", { hint });
    }
    const { db } = await context.project();
    return changedObjective(db, updateObjective(db, id, changes));
  },
});

const link = defineCommand({
  name: "objective link",
  summary: "Count a task towards an objective",
  details: "A repeat changes the link's type. Prints {objective_id, task_id, relationship_type, created_at}.",
  args: LINK,
  flags: { type: { type: "string", choices: OBJECTIVE_LINK_TYPES, default: "contributes_to", help: "How it serves" } },
  example: "tusk objective link 7 42",
  writes: true,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, task, type }, context) {
    const json = linkToObjective((await context.project()).db, id, task, type);
    return { json, text: () => `Task #${task} counts towards OBJ-${id} (${type})` };
  },
});

const unlink = defineCommand({
  name: "objective unlink",
  summary: "Take a task out of an objective",
  details: "Prints {objective_id, task_id, removed}, and exits 0 whether or not they were linked.",
  args: LINK,
  example: "tusk objective unlink 7 42",
  writes: true,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, task }, context) {
    const removed = unlinkFromObjective((await context.project()).db, id, task);
    return {
      json: { objective_id: id, task_id: task, removed },
      text: () => `Task #${task} ${removed ? "no longer counts" : "did not count"} towards OBJ-${id}`,
    };
  },
});

const done = defineCommand({
  name: "objective done",
  summary: "Close an objective",
  details: "Prints the objective. Its tasks stay as they are, with a warning if any is open.",
  args: { id: ID },
  flags: { reason: { type: "string", choices: ["completed", "abandoned"], required: true, help: "How it ended" } },
  example: "tusk objective done 7 --reason completed",
  writes: true,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, reason }, context) {
    const { db, report } = await context.project();
    const objective = updateObjective(db, id, { status: reason });
    const { task_count, closed_count } = objectiveProgress(db, id);
    if (closed_count < task_count) {
      const open = plural(task_count - closed_count, "open task");
      report.warn(phrase`OBJ-${id} still has ${open}. See: ${tusk("list", "--objective", id)}`);
    }
    return changedObjective(db, objective);
  },
});

const brief = defineCommand({
  name: "objective brief",
  summary: "Sum up an objective's tasks, criteria, cost and context",
  details: "Prints {objective, task_count, status_breakdown, tasks, criteria: {total, completed, remaining}, " +
    "cost: {total_cost_dollars, total_duration_seconds, session_count}, context_items}.",
  args: { id: ID },
  flags: { format: REPORT_FORMAT },
  example: "tusk objective brief 7 --format markdown",
  writes: false,
  output: "auto",
  exitCodes: EXIT_CODES,
  async run({ id, format }, context) {
    const json = objectiveBrief((await context.project()).db, id);
    return { json, text: () => renderObjectiveBrief(json), format: format === "markdown" ? "text" : format };
  },
});

function changedObjective(db: Database, objective: Objective): Result {
  return { json: objective, view: (width) => objectiveLines(objectiveProgress(db, objective.id), width) };
}

export default [insert, list, get, update, link, unlink, done, brief];
