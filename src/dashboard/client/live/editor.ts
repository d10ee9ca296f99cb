import type { ActionOutcome, Problem } from "../../../core/reports/board/data.ts";
import type { Server } from "./server.ts";
import { readStored, store } from "./stored.ts";

/** A command for the server, and what to tell the user once it has run. */
export interface Change {
  command: string;
  input: object;
  said: string;
}

export interface Toast extends Problem {
  kind: "done" | "warning" | "error";
  canUndo?: boolean;
}

const TOAST_MS = 6_000;

/** Makes the user's changes one after another, says how each went, and takes them back. */
export class Editor {
  toast: Toast | null = null;
  readonly #key: string;
  readonly #made: { step: number; said: string }[];
  #turn: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly server: Server) {
    this.#key = `changes ${server.token.slice(0, 8)}`;
    this.#made = readStored(this.#key) ?? [];
  }

  /** What `undo` would take back. */
  get lastChange(): string | undefined {
    return this.#made.at(-1)?.said;
  }

  /** Given a function, it works the change out when its turn comes, from the board as earlier changes left it. */
  make(change: Change | (() => Change | null)): Promise<ActionOutcome | null> {
    return this.#inTurn(async () => {
      const wanted = typeof change === "function" ? change() : change;
      if (!wanted) return null;
      const outcome = await this.server.run(wanted.command, wanted.input);
      if (outcome.ok && outcome.step !== null) this.#made.push({ step: outcome.step, said: wanted.said });
      this.#tell(outcome, wanted.said, outcome.step !== null);
      return outcome;
    });
  }

  /** Returns whether it was stored. */
  async edit(id: number, fields: object, said: string): Promise<boolean> {
    return (await this.make({ command: "edit", input: { id, ...fields }, said }))?.ok === true;
  }

  /** To a priority by its name, or by so many places towards the lowest. */
  prioritise(id: number, wanted: string | number): void {
    this.make(() => {
      const { backlog } = this.server;
      const [task, priorities = []] = [backlog?.task(id), backlog?.summary.priorities];
      const priority = typeof wanted === "string"
        ? wanted
        : priorities[priorities.indexOf(task?.priority ?? "") + wanted];
      if (!task || task.column === "done" || !priority || priority === task.priority) return null;
      return { command: "edit", input: { id, priority }, said: `TASK-${id} is now ${priority}` };
    });
  }

  undo(): void {
    this.#inTurn(async () => {
      const last = this.#made.pop();
      if (!last) return this.show({ kind: "done", message: "Nothing to undo" });
      this.#tell(await this.server.run("undo", { step: last.step }), `Undone: ${last.said}`, false);
    });
  }

  /** An error or a warning stays until it is dismissed or replaced. */
  show(toast: Toast | null): void {
    clearTimeout(this.#timer);
    if (toast?.kind === "done") this.#timer = setTimeout(() => this.show(null), TOAST_MS);
    this.toast = toast;
    this.server.onChange();
  }

  #tell({ ok, error, warnings }: ActionOutcome, message: string, canUndo: boolean): void {
    store(this.#key, this.#made);
    if (!ok) return this.show(error ? { kind: "error", ...error } : null);
    this.show({ kind: warnings.length > 0 ? "warning" : "done", message, details: warnings, canUndo });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done;
    return done;
  }
}
