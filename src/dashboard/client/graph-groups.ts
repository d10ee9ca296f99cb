import type { Card, DashboardDependency } from "../../core/reports/board/data.ts";
import { otherEnd } from "./backlog.ts";

/** Layout time grows much faster than a graph does, and a larger drawing could not be read anyway. */
const MOST_TASKS = 40;
const MOST_LINKS = 80;

export type LinksOf = (id: number) => DashboardDependency[];

/** The sets of linked tasks. Each begins with the first of `starts` that is in it, then the tasks nearest to that. */
export function connectedGroups(starts: Card[], linksOf: LinksOf): number[][] {
  const seen = new Set<number>();
  const groups: number[][] = [];
  for (const { id: start } of starts) {
    if (seen.has(start)) continue;
    // A set's iterator reaches what is added on the way, so this is a breadth-first walk without recursion.
    const group = new Set([start]);
    for (const id of group) {
      seen.add(id);
      for (const link of linksOf(id)) group.add(otherEnd(link, id));
    }
    if (group.size > 1) groups.push([...group]);
  }
  return groups;
}

export interface Excerpt {
  ids: Set<number>;
  links: DashboardDependency[];
}

/** As much of a group, from its start, as can be laid out at once. */
export function excerptOf(group: number[], linksOf: LinksOf): Excerpt {
  const excerpt: Excerpt = { ids: new Set(), links: [] };
  for (const id of group.slice(0, MOST_TASKS)) {
    const links = linksOf(id).filter((link) => excerpt.ids.has(otherEnd(link, id)));
    if (excerpt.links.length + links.length > MOST_LINKS) break;
    excerpt.ids.add(id);
    excerpt.links.push(...links);
  }
  return excerpt;
}
