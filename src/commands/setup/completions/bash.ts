import { caseTable } from "./case-table.ts";
import type { Place } from "./model.ts";

// It keeps to what bash 3.2 has, which is what macOS ships, and needs no bash-completion package.
const COMPLETER = `_tusk() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]}
  local place= files= tasks= word index subcommands flags values folders=()
  COMPREPLY=()

  _tusk_place ""
  for ((index = 1; index < COMP_CWORD; index++)); do
    word=\${COMP_WORDS[index]}
    [[ $word == --json || $word == --pretty ]] && continue
    if [[ $word == -C && ! $place ]]; then
      if ((++index == COMP_CWORD)); then files=1 subcommands=(); else folders+=(-C "\${COMP_WORDS[index]}"); fi
      continue
    fi
    if _tusk_place "\${place:+$place }$word"; then place=\${place:+$place }$word; else subcommands=(); break; fi
  done

  # bash hands over --flag=value as three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  if ! _tusk_flag "$place" "$previous"; then
    if [[ $current == -* ]]; then values=("\${flags[@]}") files= tasks=; else values+=("\${subcommands[@]}"); fi
  fi

  if [[ $tasks ]]; then
    while IFS= read -r word; do
      if [[ $word == "$current"* ]]; then COMPREPLY+=("\${word/$'\\t'/  }"); fi
    done < <(tusk "\${folders[@]}" completions tasks "$tasks" 2>/dev/null)
    # bash inserts a lone match, or each in turn for menu-complete, so those must be bare ids.
    if ((\${#COMPREPLY[@]} == 1)) || [[ $COMP_TYPE == 37 || $COMP_TYPE == 42 ]]; then
      COMPREPLY=("\${COMPREPLY[@]%% *}")
    fi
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
