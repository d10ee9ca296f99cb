/** What every reader returns: another tracker's records in neutral terms. A reader knows nothing of the project. */
export interface ForeignBacklog {
  /** The absolute path of the file or folder that was really read, however the user named it. */
  origin: string;
  tasks: ForeignTask[];
  skipped: SkippedRecord[];
  /** One line each, about what was read in spite of a flaw. */
  warnings: string[];
}

/** Reads the file or project folder at an absolute path. What cannot be read at all is a `TuskError`. */
export type ForeignReader = (path: string, options: ReadOptions) => ForeignBacklog | Promise<ForeignBacklog>;

export interface ReadOptions {
  /** For a CSV file: `HEADER=FIELD` pairs. */
  columns?: readonly string[];
}

export type ForeignStatus = "open" | "in_progress" | "deferred" | "closed";

export type ForeignClosedReason = "completed" | "wont_do" | "duplicate" | "expired";

/** Most urgent first. */
export const FOREIGN_PRIORITIES = ["Highest", "High", "Medium", "Low", "Lowest"] as const;

export interface ForeignTask {
  /** Unique in its backlog, and the same the next time that it is read. Links name it exactly. */
  sourceId: string;
  /** The id that it had if it was imported before its own id could be read. */
  formerId?: string;
  summary: string;
  /** The importer finds the criteria that it lists under a heading. */
  description?: string;
  status: ForeignStatus;
  /** For a closed task. Without one it counts as completed. */
  closedReason?: ForeignClosedReason;
  /** One of `FOREIGN_PRIORITIES` where the source's value means one, or else the source's own word. */
  priority?: string;
  /** The source's own word, which wins where the project has a priority of that name. */
  priorityName?: string;
  /** The source's own word, as are `assignee`, `domain` and `complexity`. The importer maps them to the config. */
  type?: string;
  assignee?: string;
  domain?: string;
  complexity?: string;
  labels?: string[];
  /** Times are ISO 8601, or `YYYY-MM-DD[ HH:MM[:SS]]`. One without a zone is UTC. */
  createdAt?: string;
  updatedAt?: string;
  startedAt?: string;
  closedAt?: string;
  /** It is not to be started before this time. */
  notBefore?: string;
  criteria?: ForeignCriterion[];
  notes?: ForeignNote[];
  comments?: ForeignComment[];
  /**
   * Why the source does not offer it as work, each as a clause: "it is marked as blocked". Each becomes an external
   * blocker, which a later import knows by these words, so keep them the same from release to release.
   */
  holds?: string[];
  /** The source ids of the tasks that block this one. Leave absent ones in: the importer holds the task for them. */
  dependsOn?: string[];
  /** A source id. */
  parent?: string;
  /** Whatever else the record says, by the name to show it under. It is kept in the description. */
  extras?: Record<string, string>;
}

export interface ForeignCriterion {
  text: string;
  isDone: boolean;
  /** A shell command that checks it. It is stored untrusted. */
  spec?: string;
  /** Why it is not owed, if it is not. */
  skipReason?: string;
}

/** A plan or a log entry. It becomes a progress note. */
export interface ForeignNote {
  /** What kind of note it is: `Design`, `Subtask 1.2`. */
  title: string;
  text: string;
}

export interface ForeignComment {
  text: string;
  author?: string;
  createdAt?: string;
}

export interface SkippedRecord {
  /** How the user finds it: its id, `line 12`, or a file's name. */
  record: string;
  reason: string;
}
