// What the dashboard page is given, as JSON in `<script type="application/json" id="data">`.
// The browser's code imports these types, so this file imports nothing.
// Times are as stored: UTC, usually `YYYY-MM-DD HH:MM:SS`. A null cost is unknown, never zero.

export interface DashboardData {
  /** The name of the project's folder. */
  project: string;
  generated_at: string;
  /** The config's priorities, highest first. A task may hold one that is not listed. */
  priorities: string[];
  /** Open tasks by score, best first; then done ones, last closed first. */
  tasks: DashboardTask[];
  /** Only links whose two ends are in `tasks`. Raw SQL can have made a cycle of them. */
  dependencies: DashboardDependency[];
  /** This week and the seven before it, oldest first. */
  throughput: ThroughputWeek[];
  cost: DashboardCost;
}

export type Column = "ready" | "in_progress" | "blocked" | "done";

export interface DashboardTask {
  id: number;
  column: Column;
  summary: string;
  description: string | null;
  /** A status that the config adds, such as In Review, is in the `in_progress` column. */
  status: string;
  priority: string | null;
  priority_score: number;
  complexity: string | null;
  task_type: string | null;
  domain: string | null;
  assignee: string | null;
  is_deferred: boolean;
  closed_reason: string | null;
  created_at: string | null;
  updated_at: string | null;
  started_at: string | null;
  closed_at: string | null;
  /** That task may have been deleted. */
  parent_id: number | null;
  labels: string[];
  /** Oldest first. */
  comments: DashboardTaskComment[];
  /** Empty for a done task. A task in progress can have some. */
  holds: DashboardHold[];
  /** Null unless it is in progress. */
  claim: DashboardClaim | null;
  criteria: DashboardCriterion[];
  /** Newest first. */
  progress: DashboardProgress[];
  /** Oldest first, superseded ones included. */
  reviews: DashboardReview[];
  /** The latest events only, newest first. */
  history: HistoryEvent[];
  /** How many older events were left out. */
  history_omitted: number;
  cost_dollars: number | null;
  estimated?: true;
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
