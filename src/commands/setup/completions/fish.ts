import type { FlagCandidate, Place, Values } from "./model.ts";

const CONDITIONS = `function __tusk_words
    set -l words (commandline -opc)
    set -e words[1]
    while test "$words[1]" = -C; and set -q words[2]
        set -e words[1..2]
    end
    set -q words[1]; and string match -rv -- '^--(json|pretty)$' $words
end

# Whether the words so far are just these.
function __tusk_after
    set -l words (__tusk_words)
    test "$words" = "$argv"
end

# Whether these words are the command being typed.
function __tusk_in
    set -l words (__tusk_words)
    set -l place "$words[1]"
    contains -- "$words[1] $words[2]" $__tusk_subcommands; and set place "$words[1] $words[2]"
    test "$place" = "$argv"
end

function __tusk_tasks
    set -l words (commandline -opc)
    set -l folder
    test "$words[2]" = -C; and set folder $words[2..3]
    tusk $folder completions tasks $argv 2>/dev/null
end

complete -c tusk -e
complete -c tusk -f`;

export function fishScript(places: readonly Place[]): string {
  const subcommands = places.map(({ path }) => path).filter((path) => path.includes(" "));
  const table = ["set -g __tusk_subcommands", ...subcommands.map(quote)].join(" ");
  return ["# fish completion for tusk", table, CONDITIONS, places.flatMap(rulesOf).join("\n")].join("\n\n");
}

function rulesOf({ path, subcommands, flags, values }: Place): string[] {
  const rule = (condition: string, offer: string): string => {
    return `complete -c tusk -n ${quote(`${condition} ${path}`.trim())} ${offer}`;
  };
  return [
    ...subcommands.map(({ word, help }) => rule("__tusk_after", `-a ${quote(word)} -d ${quote(help)}`)),
    ...flags.map((flag) => rule("__tusk_in", flagOffer(flag))),
    ...values.length > 0 ? [rule("__tusk_in", valueOffer(values))] : [],
  ];
}

function flagOffer({ word, help, values }: FlagCandidate): string {
  const name = word.startsWith("--") ? `-l ${word.slice(2)}` : `-s ${word.slice(1)}`;
  return `${name} -d ${quote(help)}${values ? ` -r ${valueOffer(values)}` : ""}`;
}

/** fish expands the list of `-a` once more, so its words are quoted twice. */
function valueOffer(values: Values): string {
  if (values === "files") return "-F";
  if (typeof values === "string") return `-f -k -a '(__tusk_tasks ${values})'`;
  return values.length === 0 ? "-f" : `-f -a ${quote(values.map(quote).join(" "))}`;
}

function quote(text: string): string {
  return /^[\w-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}
