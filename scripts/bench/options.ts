import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf, TuskError } from "../../src/platform/errors.ts";
import { type Case, CASES } from "./cases.ts";
import { positiveInteger } from "./programs.ts";

export const USAGE =
  "Usage: deno task bench [--runs 21] [--sizes 1000,10000] [--only task-get,dupes] [--tusk PATH] [--no-rivals]\n" +
  "       deno task bench --scale 100000 [--tusk PATH]";

/** A smaller backlog may hold no duplicates for `dupes scan` to find. */
const SMALLEST_SIZE = 200;

export interface Options {
  runs: number;
  sizes: number[];
  cases: readonly Case[];
  /** Whether to time the MCP reads, which `--only` calls `mcp`. */
  mcp: boolean;
  /** The same for `sync`. */
  sync: boolean;
  /** In place of the rest, measures the commands that handle a whole backlog of this size. */
  scale?: number;
  tusk?: string;
  rivals: boolean;
  help: boolean;
}

/** A relative path is taken from `calledFrom`. */
export function parseOptions(args: string[], calledFrom: string): Options {
  const flags = readFlags(args);
  const sizes = [...new Set(flags.sizes.split(",").map((size) => positiveInteger(size, "--sizes")))];
  if (sizes.some((size) => size < SMALLEST_SIZE)) {
    throw new TuskError("usage", `A backlog needs at least ${SMALLEST_SIZE} tasks.`, { hint: USAGE });
  }
  const parts = flags.only?.split(",");
  const is = (name: string) => (part: string): boolean => part.trim().toLowerCase() === name;
  const wanted = parts?.filter((part) => !is("mcp")(part) && !is("sync")(part)).flatMap(casesNamed) ?? CASES;
  return {
    runs: positiveInteger(flags.runs, "--runs"),
    sizes,
    cases: CASES.filter((each) => wanted.includes(each)),
    mcp: parts?.some(is("mcp")) ?? true,
    sync: parts?.some(is("sync")) ?? true,
    scale: flags.scale === undefined ? undefined : positiveInteger(flags.scale, "--scale"),
    tusk: flags.tusk?.includes("/") ? resolve(calledFrom, flags.tusk) : flags.tusk,
    rivals: !flags["no-rivals"],
    help: flags.help,
  };
}

function readFlags(args: string[]) {
  try {
    return parseArgs({
      args,
      options: {
        runs: { type: "string", default: "21" },
        sizes: { type: "string", default: "1000,10000" },
        only: { type: "string" },
        scale: { type: "string" },
        tusk: { type: "string" },
        "no-rivals": { type: "boolean", default: false },
        help: { type: "boolean", short: "h", default: false },
      },
    }).values;
  } catch (cause) {
    throw new TuskError("usage", messageOf(cause), { hint: USAGE, cause });
  }
}

function casesNamed(part: string): Case[] {
  const found = CASES.filter(({ name }) => name.includes(part.trim().toLowerCase()));
  if (found.length > 0) return found;
  throw new TuskError("usage", `No row is named like ${JSON.stringify(part)}.`, {
    hint: `The rows are: ${CASES.map(({ name }) => name).join(", ")}, mcp, sync.`,
  });
}
