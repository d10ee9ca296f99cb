import { dirname, join } from "node:path";
import { asTuskError } from "../src/platform/errors.ts";

/** The top of the checkout. */
export const ROOT: string = dirname(import.meta.dirname as string);
export const DIST: string = join(ROOT, "dist");

/** Runs a script's work, and reports a failure as tusk does: its cause and a hint, with no stack trace. */
export async function runScript(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const error = asTuskError(thrown);
    console.error(`error: ${error.message}`);
    for (const detail of error.details) console.error(`  ${detail}`);
    if (error.hint) console.error(`hint: ${error.hint}`);
    Deno.exit(1);
  }
}

/** A program's output as the details of an error. */
export function outputLines(output: string): string[] {
  return output.split("\n").filter((line) => line.trim() !== "");
}

/** The names of the bundle's modules in a folder. */
export function chunksIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".js"));
}
