import { shellQuote } from "../../../platform/text/shell-quote.ts";
import type { Candidate, Place, Values } from "./model.ts";

/**
 * Two functions that bash and zsh both run. `_tusk_place PATH` sets `subcommands`, `flags`, `values`, `files` and
 * `tasks` for what follows PATH, and `_tusk_flag PATH FLAG` sets the last three for the flag's value. Each fails if
 * there is none.
 */
export function caseTable(places: readonly Place[], show: (candidate: Candidate) => string): string {
  const list = (candidates: readonly Candidate[]): string => candidates.map(show).map(shellQuote).join(" ");
  const placeArms = places.map(({ path, subcommands, flags, values }) => {
    return arm([path], `subcommands=(${list(subcommands)}) flags=(${list(flags)}) ${assignment(values)}`);
  });
  const flagArms = places.flatMap(({ path, flags }) => {
    const valued = flags.flatMap(({ word, values }) => values ? [{ key: `${path} ${word}`, values }] : []);
    const groups = Map.groupBy(valued, ({ values }) => assignment(values));
    return [...groups].map(([body, members]) => arm(members.map(({ key }) => key), body));
  });
  return [caseFunction("_tusk_place", '"$1"', placeArms), caseFunction("_tusk_flag", '"$1 $2"', flagArms)].join("\n\n");
}

function assignment(values: Values): string {
  if (typeof values !== "string") return `values=(${values.map(shellQuote).join(" ")}) files= tasks=`;
  return values === "files" ? "values=() files=1 tasks=" : `values=() files= tasks=${values}`;
}

function arm(keys: readonly string[], body: string): string {
  return `    ${keys.map(shellQuote).join("|")}) ${body} ;;`;
}

function caseFunction(name: string, subject: string, arms: readonly string[]): string {
  return [`${name}() {`, `  case ${subject} in`, ...arms, "    *) return 1 ;;", "  esac", "}"].join("\n");
}
