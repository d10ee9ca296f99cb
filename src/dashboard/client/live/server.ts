import type { ActionOutcome, BoardChanges, Card, LiveBoard, TaskDetails } from "../../../core/reports/board/data.ts";
import { Backlog } from "../backlog.ts";
import type { Source } from "../source.ts";

/** Asking often costs the server one look at a file. An open stream would use up a browser's connections at six tabs. */
const ASK_EVERY_MS = 200;
const ASK_LATER_MS = 2_000;

const UNREACHABLE = "tusk serve has stopped. Start it again, and open the address that it prints.";

/** The board as `tusk serve` has it. `onChange` is called whenever there is something new to show. */
export class Server implements Source {
  backlog: Backlog | null = null;
  /** Why the board may be out of date. */
  problem: string | null = null;
  syncProblem: string | null = null;
  readonly #cards = new Map<number, Card>();
  #board = {} as LiveBoard;
  #version = 0;
  readonly #details = new Latest<TaskDetails | null>(this);
  readonly #mentions = new Latest<Map<string, Set<number>>>(this);
  #detailsId = 0;

  constructor(readonly token: string, readonly onChange: () => void) {}

  /** Keeps the board up to date for as long as the page is open. */
  async follow(): Promise<never> {
    addEventListener("visibilitychange", () => document.hidden || this.refresh());
    while (true) {
      if (!document.hidden || !this.backlog) await this.refresh();
      await new Promise((resolve) => setTimeout(resolve, this.problem ? ASK_LATER_MS : ASK_EVERY_MS));
    }
  }

  async refresh(): Promise<void> {
    const before = [this.problem, this.backlog];
    try {
      const changes = await this.#ask<BoardChanges | null>(`board?since=${this.#version}`);
      if (changes && changes.version > this.#version) this.#apply(changes);
      this.problem = null;
    } catch (error) {
      this.problem = (error as Error).message;
    }
    if (this.problem !== before[0] || this.backlog !== before[1]) this.onChange();
  }

  details(id: number): TaskDetails | undefined {
    const key = `${id} ${this.#version}`;
    const details = this.#details.get(key, async () => {
      const answer = await this.#ask<TaskDetails | null>(`task?id=${id}`);
      this.#detailsId = id;
      return answer;
    });
    return this.#detailsId === id ? details ?? undefined : undefined;
  }

  mentions(words: string[]): ReadonlySet<number>[] {
    if (words.length === 0) return [];
    const query = new URLSearchParams(words.map((word) => ["word", word]));
    const known = this.#mentions.get(`${query} ${this.#version}`, async () => {
      const found = await this.#ask<number[][]>(`search?${query}`);
      return new Map(words.map((word, index) => [word, new Set(found[index])]));
    });
    // Until the answer comes, the word as it was a key ago stands in, so that cards do not blink out.
    const nearest = (word: string) => [...known ?? []].find(([asked]) => word.startsWith(asked))?.[1];
    return words.map((word) => known?.get(word) ?? nearest(word) ?? new Set());
  }

  /** Runs a command, and returns once the board shows what it did. */
  async run(command: string, input: object): Promise<ActionOutcome> {
    try {
      const outcome = await this.#ask<ActionOutcome>("run", JSON.stringify({ command, input }));
      await this.refresh();
      return outcome;
    } catch (error) {
      return { ok: false, error: { message: (error as Error).message }, warnings: [], step: null };
    }
  }

  #apply({ version, parts, cards }: BoardChanges): void {
    this.#version = version;
    this.#board = { ...this.#board, ...parts };
    for (const card of cards) this.#cards.set(card.id, card);
    this.backlog = new Backlog(this.#board, this.#board.order.flatMap((id) => this.#cards.get(id) ?? []));
    this.syncProblem = this.#board.sync_problem;
  }

  async #ask<Answer>(path: string, body?: string): Promise<Answer> {
    const headers = { authorization: `Bearer ${this.token}`, "content-type": "application/json" };
    const response = await fetch(`/api/${path}`, { method: body ? "POST" : "GET", headers, body }).catch(() => null);
    if (!response?.ok) throw new Error(response ? await response.text() : UNREACHABLE);
    return await response.json();
  }
}

/** The newest answer to a question that keeps changing. One request is under way at a time. */
class Latest<Answer> {
  #answer: Answer | undefined;
  #key = "";
  #isLoading = false;

  constructor(private readonly server: Pick<Server, "onChange">) {}

  get(key: string, load: () => Promise<Answer>): Answer | undefined {
    if (key !== this.#key && !this.#isLoading) {
      [this.#key, this.#isLoading] = [key, true];
      // A failure shows when the board is next asked for, and the next version asks this again.
      load().then((answer) => this.#answer = answer, () => {}).then(() => {
        this.#isLoading = false;
        this.server.onChange();
      });
    }
    return this.#answer;
  }
}
