import { TuskError } from "./errors.ts";
import { STOP_SIGNALS } from "./process.ts";

/** While one is held, Ctrl-C is noted and does not end tusk, so that a change is not left half made. */
export class InterruptGuard {
  #interrupted = false;
  readonly #note = (): void => {
    this.#interrupted = true;
    this.onInterrupt?.();
  };

  constructor(private readonly onInterrupt?: () => void) {
    for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, this.#note);
  }

  throwIfInterrupted(): void {
    if (this.#interrupted) throw new TuskError("interrupted", "Interrupted.");
  }

  /** Runs a clean-up that is safe to repeat, starting it again whenever Ctrl-C cuts it short. */
  async finish<T>(cleanUp: () => Promise<T>): Promise<T> {
    while (true) {
      try {
        return await cleanUp();
      } catch (error) {
        if (!(error instanceof TuskError && error.kind === "interrupted")) throw error;
      }
    }
  }

  [Symbol.dispose](): void {
    for (const signal of STOP_SIGNALS) Deno.removeSignalListener(signal, this.#note);
  }
}

/** Resolves at Ctrl-C, or at another signal to stop. Until then no such signal ends tusk. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) Deno.removeSignalListener(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, stop);
  });
}
