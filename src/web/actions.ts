import { loadCommands } from "../commands/catalog.ts";
import { checkValues, requireFewCriteria } from "../commands/check-values.ts";
import type { Command } from "../commands/command.ts";
import { Context } from "../commands/context.ts";
import { execute } from "../commands/execute.ts";
import { type Surroundings, unattendedHost } from "../commands/unattended-host.ts";
import type { ActionOutcome, Problem } from "../core/reports/board/data.ts";
import { findStep } from "../core/tasks/history/steps.ts";
import { NOT_DONE_REASONS } from "../core/tasks/state.ts";
import { asTuskError, TuskError } from "../platform/errors.ts";
import { Database } from "../platform/sqlite.ts";
import { isJsonObject, type JsonObject } from "../platform/text/json.ts";
import { phrase, tusk, wordMessage } from "../platform/text/phrase.ts";
import { shorten } from "../platform/text/text.ts";

const FIELDS = ["summary", "description", "priority", "taskType", "complexity", "domain", "assignee", "parent"];

/**
 * All that the board can change: commands, each with the parameters that it may be given. None of these writes, trusts
 * or runs a spec. The other parameters stay unset.
 */
const ACTIONS: Readonly<Record<string, readonly string[]>> = {
  "add": [...FIELDS, "label", "criteria", "skipDupe"],
  "edit": ["id", ...FIELDS, "addLabel", "removeLabel", "deferred", "noDeferred"],
  "comment": ["id", "body"],
  "criteria add": ["task", "text"],
  "deps add": ["task", "on"],
  "deps remove": ["task", "on"],
  "claims release": ["ids"],
  "close": ["id", "reason"],
  "reopen": ["id"],
  "undo": ["step"],
};

/** How the history shows a change from the board, before the command and its input. */
const HISTORY_PREFIX = "tusk serve: ";

/** Runs the command in a request's `{command, input}`. What goes wrong is part of the outcome. */
export async function runAction(request: unknown, surroundings: Surroundings): Promise<ActionOutcome> {
  const printed: string[] = [];
  const warnings = (): string[] => printed.map((line) => line.replace(/^warning: /, "").trimEnd());
  try {
    const { command, given } = await readRequest(request);
    const input = bindInput(command, given);
    const commandLine = `${HISTORY_PREFIX}${command.name} ${JSON.stringify(given)}`;
    using context = new Context(unattendedHost(surroundings, printed), { writes: true, commandLine });
    const { db, recorder } = await context.project();
    if (command.name === "close") requireDropping(input.reason);
    if (command.name === "undo") requireOwnStep(db, input.step);
    const { json, exitCode } = await execute(command, input, context);
    return { ok: !exitCode, result: json, warnings: warnings(), step: recorder.stepId };
  } catch (thrown) {
    return { ok: false, error: describeProblem(thrown), warnings: warnings(), step: null };
  }
}

export function describeProblem(thrown: unknown): Problem {
  const { message, details, hint } = asTuskError(thrown);
  return { message, details, hint: hint && wordMessage(hint) };
}

async function readRequest(request: unknown): Promise<{ command: Command; given: JsonObject }> {
  const { command: name, input: given } = isJsonObject(request) ? request : {} as JsonObject;
  const isOffered = typeof name === "string" && Object.hasOwn(ACTIONS, name);
  const command = isOffered && (await loadCommands(name.replace(/ .*/, ""))).find((each) => each.name === name);
  if (command && isJsonObject(given)) return { command, given };
  throw new TuskError("usage", "The board offers no such command.", {
    hint: `Send {command, input}, with one of: ${Object.keys(ACTIONS).join(", ")}.`,
  });
}

/** Checks the values as the command line's are checked. */
function bindInput(command: Command, given: JsonObject): Record<string, unknown> {
  const offered = ACTIONS[command.name] ?? [];
  const misuse = (problem: string): TuskError => {
    return new TuskError("usage", problem, { hint: `On the board, ${command.name} takes: ${offered.join(", ")}.` });
  };
  const stray = Object.keys(given).find((key) => !offered.includes(key));
  if (stray !== undefined) throw misuse(`${JSON.stringify(shorten(stray, 60))} cannot be set from the board.`);
  const input: Record<string, unknown> = {};
  for (const [key, parameter] of Object.entries({ ...command.args, ...command.flags })) {
    const values = [given[key] ?? []].flat().filter((value) => value !== false);
    const types = parameter.type === "boolean" ? ["boolean"] : ["string", "number"];
    if (values.some((value) => !types.includes(typeof value))) throw misuse(`${key} must be a ${types[0]}.`);
    requireFewCriteria(values.map(() => key));
    const checked = input[key] = checkValues(key, values.map(String), parameter, key);
    // An argument that is left out would mean the task of the branch on which the server was started.
    const isRequired = parameter.required || Object.hasOwn(command.args ?? {}, key);
    if (isRequired && [checked ?? []].flat().length === 0) throw misuse(`${command.name} needs ${key}.`);
  }
  return input;
}

/** Completing a task runs its specs. */
function requireDropping(reason: unknown): void {
  if (NOT_DONE_REASONS.includes(String(reason))) return;
  throw new TuskError("refused", `The board closes a task only as ${NOT_DONE_REASONS.join(", ")}.`, {
    hint: phrase`Completing one runs its checks, so that is for a terminal: ${tusk("done", "ID")}`,
  });
}

/** The latest step may well be an agent's, and undoing another's could bring back a spec. */
function requireOwnStep(db: Database, id: unknown): void {
  if (typeof id === "number" && findStep(db, id)?.command?.startsWith(HISTORY_PREFIX)) return;
  throw new TuskError("refused", "The board undoes only its own changes.", {
    hint: phrase`For any other, see ${tusk("history")} and ${tusk("undo")}`,
  });
}
