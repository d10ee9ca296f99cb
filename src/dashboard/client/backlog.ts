import type { DashboardData, DashboardDependency, DashboardTask } from "../../core/reports/board/data.ts";

/** The page's data, indexed for the look-ups that the views make. */
export class Backlog {
  readonly #tasks: Map<number, DashboardTask>;
  readonly #links = new Map<number, DashboardDependency[]>();
  readonly #children: Map<number | null, DashboardTask[]>;

  constructor(readonly data: DashboardData) {
    this.#tasks = new Map(data.tasks.map((task) => [task.id, task]));
    this.#children = Map.groupBy(data.tasks, (task) => task.parent_id);
    for (const task of data.tasks) this.#links.set(task.id, []);
    for (const link of data.dependencies) {
      this.#links.get(link.task_id)?.push(link);
      this.#links.get(link.depends_on_id)?.push(link);
    }
  }

  task(id: number | null): DashboardTask | undefined {
    return id === null ? undefined : this.#tasks.get(id);
  }

  children(id: number): DashboardTask[] {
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
