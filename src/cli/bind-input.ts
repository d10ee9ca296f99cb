import { TuskError } from "../platform/errors.ts";
import { flag as flagMention, phrase } from "../platform/text/phrase.ts";
import { checkValues, requireFewCriteria } from "../commands/check-values.ts";
import type { Command, Parameter } from "../commands/command.ts";
import type { Context } from "../commands/context.ts";
import { kebabCase, placeholderOf } from "../commands/parameters.ts";
import { tryParseId } from "../core/tasks/ids.ts";
import { misuse, type ScannedArguments, strayArgument } from "./scan-arguments.ts";

const STDIN_NAMES = ["-", "/dev/stdin"];

/**
 * Checks a scanned command line against the declaration, and gives the input that `run` takes.
 * Its flags are in the order last typed, for commands in which a later flag overrides an earlier one.
 */
export async function bindInput(
  command: Command,
  scanned: ScannedArguments,
  context: Pick<Context, "readText">,
): Promise<Record<string, unknown>> {
  requireFewCriteria(scanned.flags.map(({ flag }) => flag.key));
  const given = await valuesByKey(command, scanned, context);
  const input: Record<string, unknown> = {};

  const positionals = [...scanned.positionals];
  for (const [key, parameter] of Object.entries(command.args ?? {})) {
    const count = isLeftOut(command, parameter, positionals) ? 0 : parameter.multiple ? positionals.length : 1;
    const values = given.get(key) ?? positionals.splice(0, count);
    const label = placeholderOf(key, parameter);
    if (values.length === 0 && !parameter.optional) throw misuse(command, `tusk ${command.name} needs ${label}.`);
    input[key] = checkValues(key, values, parameter, label);
  }
  const [stray] = positionals;
  if (stray !== undefined) throw strayArgument(command, stray);

  const placeOf = (key: string): number => scanned.flags.findLastIndex(({ flag }) => flag.key === key);
  const flags = Object.entries(command.flags ?? {}).sort(([one], [other]) => placeOf(one) - placeOf(other));
  for (const [key, parameter] of flags) {
    const values = given.get(key) ?? [];
    const label = `--${kebabCase(key)}`;
    if (values.length === 0 && parameter.required) throw misuse(command, `tusk ${command.name} needs ${label}.`);
    input[key] = checkValues(key, values, parameter, label);
  }
  return input;
}

/** In `comment "Looks good"`, the one word is the text, and the optional id before it was left out. */
function isLeftOut({ args = {} }: Command, parameter: Parameter, [word, second]: readonly string[]): boolean {
  const isBeforeText = parameter.optional && parameter.type === "id" && Object.values(args).at(-1)?.type === "text";
  return Boolean(isBeforeText) && word !== undefined && second === undefined && tryParseId(word) === null;
}

async function valuesByKey(
  command: Command,
  scanned: ScannedArguments,
  context: Pick<Context, "readText">,
): Promise<Map<string, string[]>> {
  const fromStdin = scanned.flags.filter(({ flag, value }) => flag.readsFile && STDIN_NAMES.includes(value));
  if (fromStdin.length > 1) throw misuse(command, "Only one text can come from standard input.");
  const given = new Map<string, string[]>();
  for (const { flag, value } of scanned.flags) {
    const text = flag.readsFile ? await context.readText(value) : value;
    if (flag.readsFile && command.replacesText && text.trim() === "") {
      const source = STDIN_NAMES.includes(value) ? "Standard input" : value;
      throw new TuskError("invalid", `${source} is empty, so nothing was changed.`, {
        hint: phrase`If you mean to clear the text, pass: ${flagMention(kebabCase(flag.key))} ''`,
      });
    }
    given.set(flag.key, [...given.get(flag.key) ?? [], text]);
  }
  return given;
}
