import type { ProjectPaths } from "../core/config/paths.ts";
import { RunningCosts } from "../core/cost/running-cost.ts";
import { boardCards, claimFacts } from "../core/reports/board/cards.ts";
import type { BoardChanges, Card, LiveBoard } from "../core/reports/board/data.ts";
import { boardSummary } from "../core/reports/board/summary.ts";
import type { Project } from "../core/store/project.ts";
import { statOrNull } from "../platform/fs/files.ts";
import { syncProblem } from "./background-sync.ts";

/** A piece of the board, and the version in which it last changed. */
interface Entry<Value> {
  value: Value;
  json: string;
  version: number;
}

/** A commit shows in the WAL a moment before readers can see it, so a fresh WAL is read once more after this long. */
const SETTLE_MS = 500;
/** Start times pass and agents spend with no change to any file of tusk's. */
const SHORTEST_LIFE_MS = 3_000;
/** A large board is read that much less often: after this many times as long as reading it took. */
const LIFE_FACTOR = 50;

/**
 * Tells browsers what has changed. It reads only when one asks, and holds no connection in between, since an open WAL
 * would corrupt a database that someone copies over the file.
 */
export class BoardFeed {
  readonly #costs = new RunningCosts();
  #parts = new Map<string, Entry<unknown>>();
  #cards = new Map<number, Entry<Card>>();
  #version = 0;
  #stamp = "";
  #staleAt = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly paths: ProjectPaths,
    private readonly withProject: <T>(read: (project: Project) => Promise<T>) => Promise<T>,
  ) {}

  /** Null when the browser has the latest. Version 0 gets everything. */
  async changesSince(version: number): Promise<BoardChanges | null> {
    const reading = this.#turn.then(() => this.#readIfStale());
    this.#turn = reading.catch(() => {});
    await reading;
    if (version === this.#version) return null;
    const parts = [...this.#parts].filter(([, part]) => part.version > version);
    return {
      version: this.#version,
      parts: Object.fromEntries(parts.map(([name, { value }]) => [name, value])),
      cards: [...this.#cards.values()].filter((card) => card.version > version).map(({ value }) => value),
    };
  }

  /** For a change that this process has made, which must show in the very next answer. */
  invalidate(): void {
    this.#stamp = "";
  }

  async #readIfStale(): Promise<void> {
    const startedAt = Date.now();
    const { stamp, walWrittenAt } = fileStamp(this.paths);
    if (stamp === this.#stamp && startedAt < this.#staleAt) return;
    [this.#stamp, this.#staleAt] = [stamp, 0];
    await this.withProject(async (project) => {
      const facts = await claimFacts(project, this.#costs);
      project.db.read(() => {
        const summary = boardSummary(project);
        const cards = [...boardCards(project, summary.cost, facts)];
        const board: LiveBoard = { ...summary, order: cards.map(({ id }) => id), sync_problem: syncProblem(project) };
        this.#version++;
        this.#parts = this.#compared(this.#parts, Object.entries(board));
        this.#cards = this.#compared(this.#cards, cards.map((card) => [card.id, card]));
      });
    });
    const life = Math.max(SHORTEST_LIFE_MS, LIFE_FACTOR * (Date.now() - startedAt));
    this.#staleAt = startedAt + (Math.abs(startedAt - walWrittenAt) < SETTLE_MS ? SETTLE_MS : life);
  }

  #compared<Key, Value>(earlier: Map<Key, Entry<Value>>, now: [Key, Value][]): Map<Key, Entry<Value>> {
    return new Map(now.map(([key, value]) => {
      const [entry, json] = [earlier.get(key), JSON.stringify(value)];
      return [key, entry?.json === json ? entry : { value, json, version: this.#version }];
    }));
  }
}

/** `stamp` changes with every write. An empty WAL is left out, since readers make and delete one. */
function fileStamp({ database, config }: ProjectPaths): { stamp: string; walWrittenAt: number } {
  const files = [`${database}-wal`, database, config].map(statOrNull).map((file) => {
    return file?.size ? { inode: file.ino, size: file.size, writtenAt: file.mtime?.getTime() } : null;
  });
  return { stamp: JSON.stringify(files), walWrittenAt: files[0]?.writtenAt ?? 0 };
}
