import { caseTable } from "./case-table.ts";
import type { Place } from "./model.ts";

const COMPLETER = `_tusk() {
  local place= files= word previous=\${words[CURRENT - 1]}
  local -a subcommands flags values

  _tusk_place ""
  for word in "\${(@)words[2,CURRENT - 1]}"; do
    [[ $word == (--json|--pretty) ]] && continue
    if _tusk_place "\${place:+$place }$word"; then place=\${place:+$place }$word; else subcommands=(); break; fi
  done

  if [[ $PREFIX == --*=* ]]; then previous=\${PREFIX%%=*}; compset -P 1 '*='; fi
  if ! _tusk_flag "$place" "$previous"; then
    if [[ $PREFIX == -* ]]; then _describe -t flags flag flags; return; fi
    _describe -t commands command subcommands && return
  fi
  if [[ -n $files ]]; then _files; else compadd -a values; fi
}

# Loaded from fpath, this file is the body of _tusk. Sourced, it has to register itself.
if [[ \${funcstack[1]} == _tusk ]]; then _tusk "$@"; else compdef _tusk tusk; fi`;

export function zshScript(places: readonly Place[]): string {
  return ["#compdef tusk", caseTable(places, ({ word, help }) => `${word}:${help}`), COMPLETER].join("\n\n");
}
