import type { DashboardData, TaskDetails } from "../../core/reports/board/data.ts";
import { foldForSearch } from "../../platform/text/fold.ts";
import { Backlog } from "./backlog.ts";

/** Where the page's data comes from: the file itself, or the server. */
export interface Source {
  /** Null until the first cards have come. */
  readonly backlog: Backlog | null;
  /** Undefined while they load. */
  details(id: number): TaskDetails | undefined;
  /** For each folded word, the tasks whose description, criteria or comments hold it, as far as is known yet. */
  mentions(words: string[]): ReadonlySet<number>[];
}

export function snapshotSource({ tasks, ...summary }: DashboardData): Source {
  let texts: [id: number, text: string][] | undefined;
  return {
    backlog: new Backlog(summary, tasks),
    details: (id) => tasks.find((task) => task.id === id),
    mentions: (words) =>
      words.map((word) => {
        texts ??= tasks.map((task) => [task.id, longText(task)]);
        return new Set(texts.filter(([, text]) => text.includes(word)).map(([id]) => id));
      }),
  };
}

function longText({ description, criteria, comments }: TaskDetails): string {
  const texts = [description, ...criteria.map(({ criterion }) => criterion), ...comments.map(({ body }) => body)];
  return foldForSearch(texts.join("\n")).lower;
}
