import { type Database, quoteText } from "../../platform/sqlite.ts";
import { shorten } from "../../platform/text/text.ts";
import { deleteMeta, readMeta, writeMeta } from "./meta.ts";

export interface Author {
  /** The command line, for people to read. */
  command: string;
  /** The agent or user. Null when nothing says who it is. */
  actor: string | null;
}

const PAUSED_KEY = "history_paused";
const LABEL_LENGTH = 200;

/**
 * Credits the changes of one connection to its command. It does so with a temporary trigger, which no other connection
 * sees and which ends with the process, so nobody else's change can be credited here, even after a crash.
 */
export class Recorder {
  readonly #db: Database;
  readonly #author: Author;
  #token: string | null = null;

  constructor(db: Database, author: Author) {
    this.#db = db;
    this.#author = author;
  }

  /** The agent or user who runs the command. */
  get actor(): string | null {
    return this.#author.actor;
  }

  /** The step that holds this command's changes. Null while it has made none. */
  get stepId(): number | null {
    return this.#db.value<number>("SELECT id FROM tusk_steps WHERE token = ?", this.#token) ?? null;
  }

  /**
   * Makes the changes from here on one step, stored with the first of them. Call it outside any transaction.
   * `input` is shown after the command line, if it is not part of it.
   */
  beginStep(input = ""): void {
    const { command, actor } = this.#author;
    const shown = command.includes(input.trim()) ? command : `${command}: ${input.trim()}`;
    this.#token = this.#db.value<string>("SELECT hex(randomblob(12))") ?? null;
    const token = `'${this.#token}'`;
    this.#db.exec(`
      DROP TRIGGER IF EXISTS temp.tusk_credit_change;
      CREATE TEMP TRIGGER tusk_credit_change BEFORE INSERT ON main.tusk_changes WHEN NEW.step_id IS NULL
      BEGIN
        INSERT INTO tusk_steps (token, command, actor)
        SELECT ${token}, ${label(shown)}, ${actor === null ? "NULL" : label(actor)}
        WHERE NOT EXISTS (SELECT 1 FROM tusk_steps WHERE token = ${token});
        INSERT INTO tusk_changes (id, step_id, table_name, action, task_id, row_id)
        SELECT NEW.id, id, NEW.table_name, NEW.action, NEW.task_id, NEW.row_id FROM tusk_steps WHERE token = ${token};
        SELECT RAISE(IGNORE); -- Drops the uncredited original, and nothing else.
      END`);
  }

  /** Names the snapshot that holds what this step deleted. */
  noteSnapshot(path: string): void {
    this.#db.run("UPDATE tusk_steps SET snapshot = ? WHERE token = ?", path, this.#token);
  }

  /** Marks this step as the undoing of another. Should that one's command still be running, it starts a new step. */
  noteUndoing(stepId: number): void {
    this.#db.run("UPDATE tusk_steps SET undoes = ? WHERE token = ?", stepId, this.#token);
    this.#db.run("UPDATE tusk_steps SET is_undone = 1, token = NULL WHERE id = ?", stepId);
  }
}

/** Runs `work` in a transaction whose changes are not recorded. No other connection ever sees recording off. */
export function withoutHistory<T>(db: Database, work: () => T): T {
  return db.write(() => {
    if (readMeta(db, PAUSED_KEY) !== undefined) return work();
    writeMeta(db, PAUSED_KEY, "1");
    const result = work();
    deleteMeta(db, PAUSED_KEY);
    return result;
  });
}

function label(text: string): string {
  return quoteText(shorten(text.slice(0, 4 * LABEL_LENGTH).replaceAll("\0", " "), LABEL_LENGTH));
}
