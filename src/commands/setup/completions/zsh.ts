import { caseTable } from "./case-table.ts";
import type { Place } from "./model.ts";

const COMPLETER = `_tusk() {
  local place= files= tasks= word previous=\${words[CURRENT - 1]}
  local -a subcommands flags values folders

  _tusk_place ""
  for word in "\${(@)words[2,CURRENT - 1]}"; do
    [[ $word == (--json|--pretty) ]] && continue
    if [[ -z $place && ($word == -C || \${folders[-1]} == -C) ]]; then folders+=("\${(Q)word}"); continue; fi
    if _tusk_place "\${place:+$place }$word"; then place=\${place:+$place }$word; else subcommands=(); break; fi
  done

  if [[ \${folders[-1]} == -C ]]; then _files -/; return; fi
  if [[ $PREFIX == --*=* ]]; then previous=\${PREFIX%%=*}; compset -P 1 '*='; fi
  if ! _tusk_flag "$place" "$previous"; then
    if [[ $PREFIX == -* ]]; then _describe -t flags flag flags; return; fi
    _describe -t commands command subcommands && return
  fi
  if [[ -n $tasks ]]; then
    values=(\${(f)"$(tusk "\${folders[@]}" completions tasks $tasks 2>/dev/null)"})
    values=("\${(@)values/$'\\t'/:}")
    _describe -t tasks task values
  elif [[ -n $files ]]; then _files; else compadd -a values; fi
}

# Loaded from fpath, this file is the body of _tusk. Sourced, it has to register itself.
if [[ \${funcstack[1]} == _tusk ]]; then _tusk "$@"; else compdef _tusk tusk; fi`;

export function zshScript(places: readonly Place[]): string {
  return ["#compdef tusk", caseTable(places, ({ word, help }) => `${word}:${help}`), COMPLETER].join("\n\n");
}
