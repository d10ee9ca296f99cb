import { loadCatalog } from "../../catalog.ts";
import { type Command, defineCommand } from "../../command.ts";
import { bashScript } from "./bash.ts";
import { fishScript } from "./fish.ts";
import { placesOf } from "./model.ts";
import { zshScript } from "./zsh.ts";

const WRITERS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export function completionScript(shell: keyof typeof WRITERS, commands: readonly Command[]): string {
  return WRITERS[shell](placesOf(commands));
}

export default defineCommand({
  name: "completions",
  summary: "Print a shell's tab completion for tusk",
  details: 'Load it from your shell\'s start-up file. For bash: eval "$(tusk completions bash)". For zsh, after ' +
    'compinit: eval "$(tusk completions zsh)". For fish: tusk completions fish | source',
  args: { shell: { type: "string", choices: ["bash", "zsh", "fish"], help: "The shell" } },
  example: "tusk completions fish > ~/.config/fish/completions/tusk.fish",
  writes: false,
  output: "text",
  async run({ shell }) {
    const script = completionScript(shell, (await loadCatalog()).flatMap(({ commands }) => commands));
    return { json: { shell, script }, text: () => script };
  },
});
