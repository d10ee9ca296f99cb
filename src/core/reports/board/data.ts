// What the board is given: by `tusk dashboard` as JSON in `<script id="data">`, and by `tusk serve` over HTTP.
// The browser's code imports these types, so this file imports nothing.
// Times are as stored: UTC, usually `YYYY-MM-DD HH:MM:SS`. A null cost is unknown, never zero.

/** All that is not about one task. */
export interface BoardSummary {
  /** The name of the project's folder. */
  project: string;
  generated_at: string;
  /** Highest first. A task may hold one that is not listed. */
  priorities: string[];
  /** What the config allows. An empty list allows anything. */
  choices: Record<"task_type" | "complexity" | "domain" | "assignee", string[]>;
  /** The active ones. */
  objectives: DashboardObjective[];
  /** Only links whose two ends are on the board. Raw SQL can have made a cycle of them. */
  dependencies: DashboardDependency[];
  /** This week and the seven before it, oldest first. */
  throughput: ThroughputWeek[];
  cost: DashboardCost;
}

/** The data of the static page. */
export interface DashboardData extends BoardSummary {
  /** Open tasks by score, best first; then done ones, last closed first. */
  tasks: (Card & TaskDetails)[];
}

/** All of the live board but its cards. */
export interface LiveBoard extends BoardSummary {
  /** The ids of the cards, in the order of `DashboardData.tasks`. */
  order: number[];
  /** Why changes are not reaching the team, if they are not. */
  sync_problem: string | null;
}

/** What has changed on the live board since the version that the browser named. */
export interface BoardChanges {
  version: number;
  parts: Partial<LiveBoard>;
  cards: Card[];
}

/** What the live board is told of a command that it asked for. */
export interface ActionOutcome {
  ok: boolean;
  /** The command's JSON. */
  result?: unknown;
  error?: Problem;
  warnings: string[];
  /** The step of the history that takes it back, if it changed anything. */
  step: number | null;
}

export interface Problem {
  message: string;
  details?: readonly string[];
  hint?: string;
}

export type Column = "ready" | "in_progress" | "blocked" | "done";

/** As much of a task as the board shows before it is opened. */
export interface Card {
  id: number;
  column: Column;
  summary: string;
  /** A status that the config adds, such as In Review, is in the `in_progress` column. */
  status: string;
  priority: string | null;
  priority_score: number;
  complexity: string | null;
  task_type: string | null;
  domain: string | null;
  assignee: string | null;
  is_deferred: boolean;
  /** Closed without its work having been done. */
  is_dropped: boolean;
  closed_reason: string | null;
  closed_at: string | null;
  /** That task may have been deleted. */
  parent_id: number | null;
  labels: string[];
  /** Skipped criteria count in neither. */
  criteria_done: number;
  criteria_total: number;
  comment_count: number;
  /** Empty for a done task. A task in progress can have some. */
  holds: DashboardHold[];
  /** Null unless it is in progress. */
  claim: DashboardClaim | null;
  cost_dollars: number | null;
  estimated?: true;
}

export interface TaskDetails {
  description: string | null;
  created_at: string | null;
  updated_at: string | null;
  started_at: string | null;
  /** Oldest first. */
  comments: DashboardTaskComment[];
  criteria: DashboardCriterion[];
  /** Newest first. */
  progress: DashboardProgress[];
  /** Oldest first, superseded ones included. */
  reviews: DashboardReview[];
  /** The latest events only, newest first. */
  history: HistoryEvent[];
  /** How many older events were left out. */
  history_omitted: number;
}

export interface DashboardObjective {
  id: number;
  summary: string;
  task_ids: number[];
}

export interface DashboardHold {
  block_reason: "dependency" | "external_blocker" | "not_before" | "open_child" | "held_parent";
  /** The id of the task or of the blocker. That task may have been deleted. */
  blocking_id: number | null;
  /** The task's summary, the blocker's description, or the time. */
  blocking_summary: string;
}

export interface DashboardClaim {
  /** Null when no session is open. */
  session_id: number | null;
  agent_name: string | null;
  since: string | null;
  held_seconds: number | null;
  last_activity: string | null;
  quiet_seconds: number | null;
  is_idle: boolean;
  branch: string | null;
  /** The newest that records work. */
  checkpoint: DashboardProgress | null;
  /** Less the skipped ones. */
  criteria: Pick<DashboardCriterion, "criterion" | "is_completed">[];
  /** What this claim has cost so far. */
  cost_dollars: number | null;
  estimated?: true;
}

export interface DashboardCriterion {
  id: number;
  criterion: string;
  criterion_type: string | null;
  verification_spec: string | null;
  is_completed: boolean;
  is_deferred: boolean;
  deferred_reason: string | null;
  /** Why its check was skipped. */
  skip_note: string | null;
  commit_hash: string | null;
}

export interface DashboardTaskComment {
  author: string | null;
  body: string;
  created_at: string | null;
}

export interface DashboardProgress {
  created_at: string | null;
  commit_hash: string | null;
  commit_message: string | null;
  next_steps: string | null;
  note: string | null;
}

export interface DashboardReview {
  id: number;
  reviewer: string | null;
  /** `pending`, `in_progress`, `approved`, `changes_requested` or `superseded`. */
  status: string | null;
  review_pass: number | null;
  note: string | null;
  created_at: string | null;
  comments: DashboardComment[];
}

export interface DashboardComment {
  id: number;
  file_path: string | null;
  line_start: number | null;
  line_end: number | null;
  category: string | null;
  severity: string | null;
  comment: string;
  /** `fixed`, `deferred` or `dismissed`. Null while it is open. */
  resolution: string | null;
  resolution_note: string | null;
}

/** What one command did to one task. */
export interface HistoryEvent {
  at: string;
  actor: string | null;
  /** Null for a change made outside tusk, or before it kept a history. */
  command: string | null;
  /** Short phrases to show as they are, such as `status: To Do → In Progress`. */
  changes: string[];
}

export interface DashboardDependency {
  /** The task that waits. */
  task_id: number;
  depends_on_id: number;
  relationship_type: "blocks" | "contingent";
}

export interface ThroughputWeek {
  /** Its Monday, as `YYYY-MM-DD`. */
  week: string;
  /** Tasks closed as completed. */
  task_count: number;
  /** How many of those have a session of known cost. */
  measured: number;
  /** Dollars per measured task. */
  avg_cost: number | null;
  estimated?: true;
}

/** Sessions and skill runs, added up. */
export interface CostSum {
  /** Of the measured ones. Null when there are none. */
  cost_dollars: number | null;
  measured: number;
  unmeasured: number;
  /** Whether a model was priced as the one before it. */
  estimated?: true;
}

/** Each list is dearest first and adds up to the total. A null key is work with no task, no skill or no known model. */
export interface DashboardCost extends CostSum {
  by_task: (CostSum & { task_id: number | null; summary: string | null })[];
  by_skill: (CostSum & { skill: string | null })[];
  by_model: (CostSum & { model: string | null })[];
}
