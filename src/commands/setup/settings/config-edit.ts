import type { ConfigChanges, ConfigOutcome } from "../../../core/setup/settings/change.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand, type Result } from "../../command.ts";
import type { Context } from "../../context.ts";
import { withConfigOwner } from "./config-owner.ts";

// Plain `tusk config` loads this module too, so all that needs zod is imported late.
const edits = (): Promise<typeof import("../../../core/setup/settings/edits.ts")> =>
  import("../../../core/setup/settings/edits.ts");

const key = { type: "string", help: "A key, such as domains or review.mode" } as const;
const dryRun = { type: "boolean", help: "Show the change and write nothing" } as const;
const reassign = { type: "string", placeholder: "NEW", help: "Move open tasks from a removed value to NEW" } as const;

const OUTPUT =
  "JSON: {dry_run, changed: [{key, before, after}], reassigned: [{task_id, summary, from, to}], backup}. " +
  "Exits 2, changing nothing, when the change is invalid or refused.";
const IN_USE = "Removing a value that open tasks use is refused, unless --reassign moves them.";

export const CONFIG_EDITS = [
  defineCommand({
    name: "config set",
    summary: "Set a key of the config",
    details: `The key decides the value's type. An object is JSON; a list is JSON or A,B,C. ${IN_USE} ${OUTPUT}`,
    args: { key, value: { type: "text", help: "The new value" } },
    flags: { dryRun, reassign },
    replacesText: true,
    example: "tusk config set review.max_passes 3",
    writes: true,
    output: "auto",
    run: async (input, context) => apply(await (await edits()).setting(input.key, input.value), input, context),
  }),
  defineCommand({
    name: "config add",
    summary: "Add a value to a list of the config",
    details: `A value that is already there changes nothing. ${OUTPUT}`,
    args: { key, value: { type: "string", help: "The value, or the name of an agent" } },
    flags: { dryRun },
    example: "tusk config add domains billing",
    writes: true,
    output: "auto",
    run: async (input, context) => apply((await edits()).adding(input.key, input.value), input, context),
  }),
  defineCommand({
    name: "config remove",
    summary: "Remove a value from a list of the config, or a whole key",
    details: `${IN_USE} Closed tasks keep theirs. ${OUTPUT}`,
    args: { key, value: { type: "string", optional: true, help: "The value or name; without it, the key is removed" } },
    flags: { dryRun, reassign },
    example: "tusk config remove domains web --reassign frontend",
    writes: true,
    output: "auto",
    async run(input, context) {
      const { removing, removingKey } = await edits();
      const changes = input.value === undefined ? removingKey(input.key) : removing(input.key, input.value);
      return await apply(changes, input, context);
    },
  }),
];

async function apply(
  changes: ConfigChanges,
  { dryRun, reassign }: { dryRun: boolean; reassign?: string },
  context: Context,
): Promise<Result> {
  const { changeConfig } = await import("../../../core/setup/settings/change.ts");
  const options = { dryRun, reassign, protectOpenTasks: true, mending: true };
  const outcome = await withConfigOwner(context, {}, (owner) => changeConfig(owner, changes, options));
  const changed = outcome.changed.map(({ key, before = null, after = null }) => ({ key, before, after }));
  return {
    json: { dry_run: dryRun, changed, reassigned: outcome.reassigned, backup: outcome.backup },
    text: () => describe(outcome, dryRun),
  };
}

function describe({ changed, reassigned, backup }: ConfigOutcome, dryRun: boolean): string {
  if (changed.length === 0) return "Nothing to change.";
  const shown = (value: unknown): string => JSON.stringify(value) ?? "(not set)";
  const lines = [
    ...changed.flatMap(({ key, before, after }) => [key, `  - ${shown(before)}`, `  + ${shown(after)}`]),
    ...reassigned.map(({ task_id, summary, from, to }) => `TASK-${task_id} ${summary}: ${from} -> ${to}`),
    dryRun ? "Dry run: nothing was written." : `Saved.${backup ? ` The old config is in ${backup}` : ""}`,
  ];
  return lines.map(oneLine).join("\n");
}
