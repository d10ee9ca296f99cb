import { processHost } from "./src/cli/process-host.ts";
import { runCli } from "./src/cli/run.ts";

// A command that never finishes must not look like a success.
Deno.exitCode = 2;
// Not awaited: the bundle's other chunks import this one, and would wait for it for ever.
runCli(Deno.args, processHost()).then((code) => Deno.exit(code));
