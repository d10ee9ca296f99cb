import type { Command, Result } from "./command.ts";
import type { Context } from "./context.ts";

/** Runs a command on checked input, as every front end does. */
export async function execute(command: Command, input: Record<string, unknown>, context: Context): Promise<Result> {
  // Before the project is opened, which a command that syncs does first of all.
  const agent = input.agent || (command.name === "start" && context.env("TUSK_AGENT"));
  if (["start", "task-start"].includes(command.name) && typeof agent === "string") context.actAs(agent);
  if (command.syncs) return await (await import("./sync/run-with-sync.ts")).runWithSync(command, input, context);
  if (!command.usesNetwork) context.host.giveUpNetwork?.();
  return await command.run(input, context);
}
