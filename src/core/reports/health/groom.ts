import { type DropReason, planAutoclose } from "../../backlog/autoclose.ts";
import { type ExpiredTask, expiredTasks, unassignedTasks, unsizedTasks } from "../../backlog/scans.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { allowedValues } from "../../config/settings.ts";
import { type DuplicatePair, scanDuplicates } from "../../search/duplicates/scan.ts";
import { type RelatedPair, RelatedTasks } from "../../search/related/related.ts";
import type { Project } from "../../store/project.ts";
import { type ClaimedTask, idleClaims } from "../../tasks/claims.ts";
import { allBlockers, type Blocker } from "../../tasks/links/blockers.ts";
import { allDependencies, type DependencyLink } from "../../tasks/links/dependency-queries.ts";
import { type BacklogTask, openBacklog } from "../../tasks/list.ts";
import { requireTask } from "../../tasks/task.ts";
import { type StaleTask, staleTasks } from "./groom-stale.ts";

/** The start of a list, with the length of the whole. */
export interface Listing<Item> {
  total: number;
  items: Item[];
}

export interface ClosingTask {
  id: number;
  summary: string;
  reason: DropReason;
  /** The dropped task that it is contingent on. Null for one that expired. */
  upstream_id: number | null;
}

export type OpenDependency = Pick<DependencyLink, "task_id" | "depends_on_id" | "relationship_type">;
export type OpenBlocker = Pick<Blocker, "id" | "task_id" | "description">;

export interface GroomReport {
  backlog: Listing<BacklogTask>;
  autoclose: Listing<ClosingTask>;
  duplicates: Listing<DuplicatePair>;
  /** Pairs that may be the same work in other words. None is also in `duplicates`. */
  related: Listing<RelatedPair>;
  unassigned: Listing<number>;
  unsized: Listing<number>;
  expired: Listing<ExpiredTask>;
  dependencies: Listing<OpenDependency>;
  blockers: Listing<OpenBlocker>;
  idle_claims: Listing<ClaimedTask>;
  stale: Listing<StaleTask>;
  stale_days: number;
  /** The values that grooming chooses among. */
  config: { priorities: readonly string[]; complexity: readonly string[]; agents: ConfigFile["agents"] };
}

export interface GroomOptions {
  staleDays: number;
  /** The most items in each list. */
  limit: number;
}

/** Everything that grooming looks at, from one snapshot. Only `autoclose` can name a bakeoff shadow. */
export function groomReport(project: Project, { staleDays, limit }: GroomOptions): GroomReport {
  const { db, config } = project;
  const listing = <Item>(items: Item[]): Listing<Item> => ({ total: items.length, items: items.slice(0, limit) });

  return db.read(() => {
    const backlog = openBacklog(project);
    const backlogIds = new Set(backlog.map((task) => task.id));
    const inBacklog = (task: { id: number }): boolean => backlogIds.has(task.id);

    const duplicates = scanDuplicates(project).filter((pair) => inBacklog(pair.task_a) && inBacklog(pair.task_b));
    const dependencies = allDependencies(db)
      .filter((link) => backlogIds.has(link.task_id) && link.dep_status !== "Done")
      .map(({ task_id, depends_on_id, relationship_type }) => ({ task_id, depends_on_id, relationship_type }));
    const blockers = allBlockers(db)
      .filter((blocker) => backlogIds.has(blocker.task_id) && !blocker.is_resolved)
      .map(({ id, task_id, description }) => ({ id, task_id, description }));

    return {
      backlog: listing(backlog),
      autoclose: listing(closingTasks(project)),
      duplicates: listing(duplicates),
      related: listing(relatedPairs(project, duplicates)),
      unassigned: listing(unassignedTasks(db).filter(inBacklog).map((task) => task.id)),
      unsized: listing(unsizedTasks(db).filter(inBacklog).map((task) => task.id)),
      expired: listing(expiredTasks(db).filter(inBacklog)),
      dependencies: listing(dependencies),
      blockers: listing(blockers),
      idle_claims: listing(idleClaims(db)),
      stale: listing(staleTasks(db, staleDays).filter(inBacklog)),
      stale_days: staleDays,
      config: {
        priorities: allowedValues(config, "priorities"),
        complexity: allowedValues(config, "complexity"),
        agents: config.agents ?? {},
      },
    };
  });
}

function relatedPairs(project: Project, duplicates: readonly DuplicatePair[]): RelatedPair[] {
  const partners = new Map<number, Set<number>>();
  for (const { task_a, task_b } of duplicates) {
    partners.set(task_a.id, (partners.get(task_a.id) ?? new Set<number>()).add(task_b.id));
  }
  return new RelatedTasks(project).pairs((a, b) => partners.get(a)?.has(b) ?? false);
}

function closingTasks({ db }: Project): ClosingTask[] {
  const { expired, moot } = planAutoclose(db);
  const closing = (id: number, reason: DropReason, upstreamId: number | null): ClosingTask => {
    return { id, summary: requireTask(db, id).summary, reason, upstream_id: upstreamId };
  };
  return [
    ...expired.map((id) => closing(id, "expired", null)),
    ...moot.map((task) => closing(task.id, "wont_do", task.upstream_id)),
  ];
}
