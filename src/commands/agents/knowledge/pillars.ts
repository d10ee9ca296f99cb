import { resolve } from "node:path";
import {
  addPillar,
  listPillars,
  removeAllPillars,
  removePillar,
  setPillarClaim,
} from "../../../core/agents/knowledge/pillars.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";

const NAME = { type: "string", help: "The pillar's name, in any letter case" } as const;
const CLAIM = { type: "text", help: "What the pillar promises, in a sentence" } as const;

const list = defineCommand({
  name: "pillars list",
  summary: "List the project's design values",
  details: "Prints [{id, name, core_claim}], by id.",
  example: "tusk pillars list",
  writes: false,
  output: "json",
  async run(_input, context) {
    const { db } = await context.project();
    return { json: listPillars(db) };
  },
});

const add = defineCommand({
  name: "pillars add",
  summary: "Add a pillar",
  details: "Prints {id}. Exits 1 when the name is taken, in any letter case.",
  flags: {
    name: { type: "string", required: true, help: "A short name" },
    claim: { ...CLAIM, required: true },
  },
  example: 'tusk pillars add --name Speed --claim "Every command answers at once"',
  writes: true,
  output: "json",
  exitCodes: { refused: 1 },
  async run({ name, claim }, context) {
    const { db } = await context.project();
    return { json: { id: addPillar(db, name, claim) } };
  },
});

const setClaim = defineCommand({
  name: "pillars set-claim",
  summary: "Replace a pillar's claim",
  details: "Prints {id, name, core_claim}. Exits 1 for an unknown name.",
  args: { name: NAME, claim: CLAIM },
  replacesText: true,
  example: 'tusk pillars set-claim Speed "Nothing keeps the user waiting"',
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ name, claim }, context) {
    const { db } = await context.project();
    return { json: setPillarClaim(db, name, claim) };
  },
});

const remove = defineCommand({
  name: "pillars remove",
  aliases: ["pillars delete"],
  summary: "Remove one pillar, or all of them",
  details: "Prints {removed: [{id, name, core_claim}]}. Exits 1 for an unknown name.",
  args: { name: { ...NAME, optional: true } },
  flags: { all: { type: "boolean", help: "Remove every pillar, even if there are none" } },
  example: "tusk pillars remove Speed",
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ name, all }, context) {
    const isNamed = name !== undefined;
    if (isNamed === all) {
      throw new TuskError("usage", "tusk pillars remove takes either a NAME or --all.", {
        hint: phrase`List the pillars with: ${tusk("pillars list")}`,
      });
    }
    const { db } = await context.project();
    return { json: { removed: isNamed ? [removePillar(db, name)] : removeAllPillars(db) } };
  },
});

const syncFromMarkdown = defineCommand({
  name: "pillars sync-from-md",
  summary: "Add and update pillars from docs/PILLARS.md",
  details: 'A pillar is a "## 1. Name" section with a "**Core claim:** text" line. None is ever removed. ' +
    "Prints {source, found, parsed, added, updated, unchanged}. With no such file, found is false and the exit is 0.",
  flags: { file: { type: "string", help: "Read this file instead, or - for standard input" } },
  example: "tusk pillars sync-from-md",
  writes: true,
  output: "json",
  async run({ file }, context) {
    const project = await context.project();
    // Loads the Markdown parser, which the other subcommands do without.
    const { syncPillarsFromMarkdown, syncPillarsFromText } = await import(
      "../../../core/agents/knowledge/sync-pillars.ts"
    );
    if (file === undefined) return { json: syncPillarsFromMarkdown(project) };
    if (file === "-" || file === "/dev/stdin") {
      return { json: syncPillarsFromText(project, await context.readText(file), "standard input") };
    }
    const sync = syncPillarsFromMarkdown(project, resolve(context.host.cwd, file));
    if (!sync.found) {
      context.report.warn(phrase`No such file: ${sync.source}. Check the path given to ${flag("file")}.`);
    }
    return { json: sync };
  },
});

export default [list, add, setClaim, remove, syncFromMarkdown];
