import type { BoardSummary, Card, DashboardDependency } from "../../core/reports/board/data.ts";

export interface Progress {
  done: number;
  total: number;
}

/** The page's data, indexed for the look-ups that the views make. */
export class Backlog {
  readonly #tasks: Map<number, Card>;
  readonly #links = new Map<number, DashboardDependency[]>();
  readonly #children: Map<number | null, Card[]>;

  constructor(readonly summary: BoardSummary, readonly tasks: Card[]) {
    this.#tasks = new Map(tasks.map((task) => [task.id, task]));
    this.#children = Map.groupBy(tasks, (task) => task.parent_id);
    for (const link of summary.dependencies) {
      for (const id of [link.task_id, link.depends_on_id]) {
        if (!this.#links.get(id)?.push(link)) this.#links.set(id, [link]);
      }
    }
  }

  task(id: number | null): Card | undefined {
    return id === null ? undefined : this.#tasks.get(id);
  }

  children(id: number): Card[] {
    return this.#children.get(id) ?? [];
  }

  /** The dependencies that start or end at a task. */
  links(id: number): DashboardDependency[] {
    return this.#links.get(id) ?? [];
  }
}

export function otherEnd(link: DashboardDependency, id: number): number {
  return link.task_id === id ? link.depends_on_id : link.task_id;
}

/** A dropped task counts as done, as it does in the terminal: it is no longer to do. */
export function progressOf(tasks: Card[]): Progress {
  return { done: tasks.filter((task) => task.column === "done").length, total: tasks.length };
}

/** A deferred task is shown as such, so its summary need not say it. */
export function titleOf(task: Card): string {
  return task.is_deferred ? task.summary.replace(/^\[Deferred\] ?/i, "") : task.summary;
}
