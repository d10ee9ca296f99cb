import { caseTable } from "./case-table.ts";
import type { Place } from "./model.ts";

// It keeps to what bash 3.2 has, which is what macOS ships, and needs no bash-completion package.
const COMPLETER = `_tusk() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]}
  local place= files= word index subcommands flags values
  COMPREPLY=()

  _tusk_place ""
  for ((index = 1; index < COMP_CWORD; index++)); do
    word=\${COMP_WORDS[index]}
    [[ $word == --json || $word == --pretty ]] && continue
    if _tusk_place "\${place:+$place }$word"; then place=\${place:+$place }$word; else subcommands=(); break; fi
  done

  # bash hands over --flag=value as three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  if ! _tusk_flag "$place" "$previous"; then
    if [[ $current == -* ]]; then values=("\${flags[@]}") files=; else values+=("\${subcommands[@]}"); fi
  fi

  if [[ $files ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
  fi
  for word in "\${values[@]}"; do
    printf -v word %q "$word"
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
}

complete -F _tusk tusk`;

export function bashScript(places: readonly Place[]): string {
  return ["# bash completion for tusk", caseTable(places, ({ word }) => word), COMPLETER].join("\n\n");
}
