import { recentTasks } from "../../../core/tasks/list.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";
import { loadCatalog } from "../../catalog.ts";
import { type Command, defineCommand } from "../../command.ts";
import { bashScript } from "./bash.ts";
import { fishScript } from "./fish.ts";
import { placesOf } from "./model.ts";
import { zshScript } from "./zsh.ts";

const MOST_OFFERED = 500;
const SUMMARY_LENGTH = 70;

const WRITERS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export function completionScript(shell: keyof typeof WRITERS, commands: readonly Command[]): string {
  return WRITERS[shell](placesOf(commands));
}

const script = defineCommand({
  name: "completions",
  summary: "Print a shell's tab completion for tusk",
  details: 'Load it from your shell\'s start-up file. For bash: eval "$(tusk completions bash)". For zsh, after ' +
    'compinit: eval "$(tusk completions zsh)". For fish: tusk completions fish | source',
  args: { shell: { type: "string", choices: ["bash", "zsh", "fish"], help: "The shell" } },
  example: "tusk completions fish > ~/.config/fish/completions/tusk.fish",
  writes: false,
  output: "text",
  async run({ shell }) {
    const text = completionScript(shell, (await loadCatalog()).flatMap(({ commands }) => commands));
    return { json: { shell, script: text }, text: () => text };
  },
});

const tasks = defineCommand({
  name: "completions tasks",
  summary: "Print the task ids and summaries that tab completion offers",
  details: `One task a line, with a tab after its id, for the ${MOST_OFFERED} that changed last.`,
  args: {
    which: { type: "string", choices: ["open", "closed"], help: "Which tasks; closed takes in those in progress" },
  },
  example: "tusk completions tasks open",
  writes: false,
  output: "text",
  async run({ which }, context) {
    const offered = recentTasks((await context.project()).db, which, MOST_OFFERED);
    const lines = offered.map(({ id, summary }) => `${id}\t${oneLine(shorten(summary, SUMMARY_LENGTH))}`);
    return { json: offered, text: () => lines.join("\n") || null };
  },
});

export default [script, tasks];
