import { probeSandbox } from "../../src/platform/sandbox/probe.ts";

export const SANDBOX = await probeSandbox();

/** A test that needs a real sandbox. Where there is none it is skipped, and its name says why. In CI it fails. */
export function sandboxTest(name: string, fn: (context: Deno.TestContext) => void | Promise<void>) {
  if (SANDBOX.available || Deno.env.get("CI")) Deno.test(name, fn);
  else Deno.test({ name: `${name} (skipped: ${SANDBOX.reason})`, ignore: true, fn });
}

/** A test of what only bubblewrap gives, such as mounts and namespaces. */
export function bubblewrapTest(name: string, fn: (context: Deno.TestContext) => void | Promise<void>) {
  if (Deno.build.os === "linux") sandboxTest(name, fn);
  else Deno.test({ name: `${name} (skipped: it needs Linux)`, ignore: true, fn });
}
