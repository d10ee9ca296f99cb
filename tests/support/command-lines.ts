import { takeDirectories } from "../../src/cli/change-directory.ts";
import { route } from "../../src/cli/route.ts";
import { scanArguments } from "../../src/cli/scan-arguments.ts";
import { messageOf } from "../../src/platform/errors.ts";

const HEREDOC_BODY = /(<<-?\s*(['"]?)(\w+)\2[^\n]*)\n[^]*?\n\s*\3[ \t]*$/gm;
const SHELL_TOKEN = /#(?:\s[^\n]*)?(?=\n|$)|\d?[<>]+&?|[|;&\n()`]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s|;&<>()`])+/gs;
const BEFORE_A_COMMAND = /^(\w+=.*|\$|!|if|then|else|elif|do|while|until|time|exec)$/s;
const PLACEHOLDER = /^([A-Z][A-Z_]*|\$.*)$/;

/** The arguments of each call of tusk in a piece of shell, or in a synopsis such as `tusk init [--force]`. */
export function tuskCallsIn(shellText: string): string[][] {
  const text = shellText
    .replace(HEREDOC_BODY, "$1")
    .replaceAll("\\\n", " ")
    .replace(/<[\w][\w |/-]*(?<! )>/g, "VALUE");
  const substitution = /\$\(([^()]*)\)/.exec(text);
  if (substitution) return [...tuskCallsIn(substitution[1] ?? ""), ...tuskCallsIn(text.replace(substitution[0], "1"))];

  const commands: string[][] = [[]];
  let isRedirected = false;
  for (const [token] of text.matchAll(SHELL_TOKEN)) {
    if (/^([|;&\n()`]|#(\s.*)?)$/.test(token)) commands.push([]);
    else if (!isRedirected && !/^\d?[<>]/.test(token)) commands.at(-1)?.push(unquote(token));
    isRedirected = /^\d?[<>]/.test(token);
  }
  return commands.flatMap((words) => {
    const [program, ...args] = words.slice(words.findIndex((word) => !BEFORE_A_COMMAND.test(word)));
    return program === "tusk" ? [args] : [];
  });
}

function unquote(token: string): string {
  const bare = token.replace(/^\[|\]?(\.\.\.)?$/g, "").replace(/^(…|)$/, "VALUE");
  return bare.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/gs, "$1$2");
}

/** Why a call names no real command or flag; null if it does. A mention may leave out arguments and a last value. */
export async function problemWith(words: string[]): Promise<string | null> {
  const { argv: args } = takeDirectories(words.at(-1) === "-C" ? [...words, "DIR"] : words);
  const [first, second] = args;
  if (first === undefined || PLACEHOLDER.test(first)) return null;
  try {
    const namesOnlyAGroup = second === undefined || PLACEHOLDER.test(second);
    const target = await route(namesOnlyAGroup ? [first, "--help"] : args);
    if (target.to === "unknown") return target.error.message;
    if (target.to !== "command") return null;
    const typed = (namesOnlyAGroup ? args : target.args).filter((word) => word !== "FLAGS");
    scanArguments(target.command, typed.at(-1)?.startsWith("-") ? [...typed, "VALUE"] : typed);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

/** Each wrong call of tusk in these pieces of shell, with what is wrong with it. */
export async function wrongCallsIn(shellTexts: string[]): Promise<string[]> {
  const wrong: string[] = [];
  for (const args of shellTexts.flatMap(tuskCallsIn)) {
    const problem = await problemWith(args);
    if (problem) wrong.push(`tusk ${args.join(" ")}: ${problem}`);
  }
  return wrong;
}
