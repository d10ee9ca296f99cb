// What the stand-in for the model does, in terms common to both clients.

/** One reply of the model. Without a `tool` it ends the turn. */
export interface Step {
  tool?: string;
  input?: Record<string, unknown>;
  /** Laid over the usage that the stand-in reports for this reply. */
  usage?: Record<string, unknown>;
}

/** What the model is told before its next reply. */
export interface Answer {
  /** The last tool's output, or else the message that began the turn. */
  text: string;
  isError: boolean;
  /** The whole request, as JSON. */
  request: string;
}

/** One conversation. It is given the first request, each `yield` returns the answer to that step, and it may return the last. */
export type Script = (
  first: Answer,
) => Generator<Step, Step | void, Answer> | AsyncGenerator<Step, Step | void, Answer>;

/** By a text that the conversation's prompt holds. The script under "" takes every other conversation. */
export type Scripts = Record<string, Script>;

export const END_TURN: Step = {};

export function shell(command: string): Step {
  return { tool: "shell", input: { command } };
}

export function writeFile(path: string, content: string): Step {
  return { tool: "write", input: { path, content } };
}

/** Hands each request to the script of its conversation. */
export class Conversations {
  readonly #running = new Map<string, ReturnType<Script>>();
  readonly #finished = new Set<string>();
  readonly #failures: unknown[] = [];

  constructor(readonly scripts: Scripts) {}

  /** `prompts` are oldest first. A forked conversation repeats its parent's, so the newest that names a script wins. */
  async next(prompts: string[], answer: Answer): Promise<Step> {
    const keys = Object.keys(this.scripts).filter((key) => key !== "");
    const key = prompts.map((prompt) => keys.find((each) => prompt.includes(each))).findLast(Boolean) ?? "";
    try {
      if (!this.#running.has(key)) this.#running.set(key, this.scripts[key](answer));
      const { done, value } = await this.#running.get(key).next(answer);
      if (done) this.#finished.add(key);
      return value ?? END_TURN;
    } catch (error) {
      this.#failures.push(error);
      return END_TURN;
    }
  }

  /** Throws what a script threw, and fails for one that did not run to its end. */
  requireFinished(clientOutput: string) {
    if (this.#failures.length > 0) throw this.#failures[0];
    const unfinished = Object.keys(this.scripts).filter((key) => !this.#finished.has(key));
    if (unfinished.length > 0) throw new Error(`Unfinished scripts: ${JSON.stringify(unfinished)}\n${clientOutput}`);
  }
}
