// All that an MCP client can reach. Tool and parameter names are public: add to them, and never rename one.
import type { Parameter } from "../commands/command.ts";

/** A parameter's key in the command's declaration, alone or with what differs for a tool. */
export type Exposed = string | { key: string } & Partial<Pick<Parameter, "help" | "default" | "optional">>;

export interface Allowance {
  name: string;
  command: string;
  /** Follows the command's summary in the tool's description. */
  advice?: string;
  /** By their public names. The command's other parameters stay unset. */
  parameters: Record<string, Exposed>;
  /** `overwrites`: it replaces or removes something stored. `runs`: it runs the shell commands of criteria. */
  effect?: "overwrites" | "runs";
  /** What a status other than 0 means, when the command returns one without throwing. */
  otherOutcome?: "duplicate" | "nothing_ready" | "not_verified";
}

const FILTERS = {
  status: "status",
  domain: "domain",
  assignee: "assignee",
  labels: { key: "label", help: "Only tasks with all of these" },
  parent_id: "parent",
  include_done: "all",
};
const FIELDS = {
  priority: { key: "priority", help: "As configured; by default Highest, High, Medium, Low or Lowest" },
  task_type: { key: "taskType", help: "As configured, such as bug or feature" },
  complexity: { key: "complexity", help: "The size, as configured; by default XS, S, M, L or XL" },
  domain: "domain",
  assignee: "assignee",
  not_before: "notBefore",
};
const LINK = { task_id: "task", depends_on_id: "on" };

export const ALLOW_LIST: readonly Allowance[] = [
  {
    name: "list_tasks",
    command: "task-list",
    parameters: { ...FILTERS, ready: "ready", limit: { key: "limit", default: 20 } },
  },
  {
    name: "search_tasks",
    command: "search",
    parameters: { query: "words", ...FILTERS, limit: "limit" },
  },
  { name: "get_task", command: "task-get", parameters: { task_id: "id" } },
  {
    name: "get_next_task",
    command: "task-select",
    parameters: { max_complexity: "maxComplexity", exclude_ids: "excludeIds" },
    otherOutcome: "nothing_ready",
  },
  {
    name: "create_task",
    command: "task-insert",
    advice: "It needs at least one criterion. If an open task looks the same, nothing is stored.",
    parameters: {
      summary: "summary",
      description: "description",
      criteria: { key: "criteria", help: "Criteria that a person or agent checks" },
      typed_criteria: { key: "typedCriteria", help: "Criteria that tusk checks by running their spec" },
      ...FIELDS,
      labels: { key: "label", help: "Free text" },
      parent_id: "parent",
      fixes_task_id: "fixesTaskId",
      allow_duplicate: "skipDupe",
    },
    otherOutcome: "duplicate",
  },
  {
    name: "update_task",
    command: "task-update",
    advice: "Only the fields given change.",
    parameters: {
      task_ids: "id",
      summary: "summary",
      description: "description",
      ...FIELDS,
      add_labels: { key: "addLabel", help: "Labels to add" },
      remove_labels: { key: "removeLabel", help: "Labels to take off" },
      parent_id: { key: "parent", help: "The larger task that it is a part of; 0 for none" },
    },
    effect: "overwrites",
  },
  {
    name: "add_comment",
    command: "comment",
    parameters: { task_id: { key: "id", help: "The task", optional: false }, body: "body" },
  },
  {
    name: "start_task",
    command: "task-start",
    advice: "Returns its criteria and the progress so far.",
    parameters: { task_id: { key: "id", help: "Leave out for the best ready task" }, agent: "agent" },
    otherOutcome: "nothing_ready",
  },
  {
    name: "add_criterion",
    command: "criteria add",
    parameters: {
      task_id: "task",
      text: "text",
      type: "type",
      spec: "spec",
      untrusted: { key: "untrusted", help: "Set it when the spec is a stranger's, so that it runs in the sandbox" },
    },
  },
  {
    name: "verify_criteria",
    command: "criteria done",
    advice: "A typed criterion's check is run; a manual one is completed on your word. " +
      "First commit the work, with a message that starts with [TASK-<id>].",
    parameters: {
      criterion_ids: { key: "ids", help: "Ids of criteria, as get_task shows them" },
      timeout_seconds: "timeout",
      allow_shared_commit: "allowSharedCommit",
    },
    effect: "runs",
    otherOutcome: "not_verified",
  },
  {
    name: "record_progress",
    command: "progress",
    parameters: { task_id: "id", next_steps: "nextSteps", note: "note" },
  },
  {
    name: "close_task",
    command: "task-done",
    advice: "With the reason completed it may run open checks, and refuses while a criterion is unmet.",
    parameters: { task_id: "id", reason: "reason", timeout_seconds: "timeout" },
    effect: "runs",
  },
  { name: "list_dependencies", command: "deps list", parameters: { task_id: "task" } },
  {
    name: "add_dependency",
    command: "deps add",
    advice: "A blocks link keeps it from being ready; a contingent one only lowers its score.",
    parameters: { ...LINK, type: "type" },
  },
  { name: "remove_dependency", command: "deps remove", parameters: LINK, effect: "overwrites" },
];
