import { findProgram } from "../../src/platform/find-program.ts";

/** Options for `Deno.test` that skip it on a machine without the program. In CI it runs, and fails. */
export function needs(program: string) {
  return { ignore: findProgram(program) === undefined && !Deno.env.has("CI") };
}
