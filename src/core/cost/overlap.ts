import type { Window } from "./transcripts/ledger.ts";

/** A measured session or skill run. */
export interface Span {
  window: Window;
  dollars: number;
  taskId: number | null;
  skill: string | null;
  /**
   * The ids of the conversations that it was measured from; `all` of the project's; `elsewhere` for those of another
   * clone; or null if nobody recorded it.
   */
  conversations: readonly string[] | "all" | "elsewhere" | null;
}

export interface Share<Row extends Span> {
  span: Row;
  /** What is left of its cost after that of the shorter rows it overlaps. */
  dollars: number;
  /** Its own, or else that of the shortest row around it which has one. */
  taskId: number | null;
  skill: string | null;
}

/**
 * Gives each dollar to one row. Where rows measured the same conversation at the same time, the shortest keeps it.
 * That is exact when one lies within the other. A partial overlap is estimated from its share of the time.
 */
export function withoutOverlap<Row extends Span>(spans: readonly Row[]): Share<Row>[] {
  // Of two rows with one window the cheaper is the inner one, so that their sum is the dearer.
  const innermostFirst = spans.toSorted((a, b) => lengthOf(a) - lengthOf(b) || a.dollars - b.dollars);
  const shares = innermostFirst.map((span) => ({
    span,
    dollars: span.dollars,
    taskId: span.taskId,
    skill: span.skill,
  }));
  const outerRows = findOuterRows(shares);

  for (const inner of shares) {
    inner.dollars = Math.max(inner.dollars, 0);
    for (const outer of outerRows.get(inner) ?? []) {
      const covered = coveredFraction(inner.span, outer.span);
      outer.dollars -= inner.dollars * covered;
      if (covered < 0.5) continue;
      inner.taskId ??= outer.span.taskId;
      inner.skill ??= outer.span.skill;
      // A run and a session that open and close together are one piece of work, whichever is a moment longer.
      if (coveredFraction(outer.span, inner.span) < 0.99) continue;
      outer.taskId ??= inner.span.taskId;
      outer.skill ??= inner.span.skill;
    }
  }
  return shares;
}

/** For each row, the later ones of the list that may have counted some of the same requests, in the list's order. */
function findOuterRows<Item extends { span: Span }>(items: readonly Item[]): Map<Item, Item[]> {
  const ranked = items.map((item, rank) => ({ item, rank, outer: [] as { item: Item; rank: number }[] }));
  let running: typeof ranked = [];
  for (const next of ranked.toSorted((a, b) => a.item.span.window.from - b.item.span.window.from)) {
    running = running.filter(({ item }) => item.span.window.to >= next.item.span.window.from);
    for (const other of running.filter(({ item }) => shareRequests(item.span, next.item.span))) {
      if (other.rank < next.rank) other.outer.push(next);
      else next.outer.push(other);
    }
    running.push(next);
  }
  return new Map(ranked.map(({ item, outer }) => [item, outer.sort((a, b) => a.rank - b.rank).map((o) => o.item)]));
}

function shareRequests(a: Span, b: Span): boolean {
  const [first, second] = [a.conversations, b.conversations];
  if (first === "elsewhere" || second === "elsewhere") return first === second && a.taskId === b.taskId;
  if (first === null || second === null) return a.taskId === null || b.taskId === null || a.taskId === b.taskId;
  return first === "all" || second === "all" || first.some((id) => second.includes(id));
}

function lengthOf({ window }: Span): number {
  return window.to - window.from;
}

/** How much of a row's time lies within another that it touches. */
function coveredFraction(span: Span, other: Span): number {
  const common = Math.min(span.window.to, other.window.to) - Math.max(span.window.from, other.window.from);
  return lengthOf(span) <= 0 ? 1 : Math.max(common, 0) / lengthOf(span);
}
