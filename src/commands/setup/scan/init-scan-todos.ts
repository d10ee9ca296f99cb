import { scanTodos } from "../../../core/setup/scan/todos.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { folderToScan, ROOT } from "./root.ts";

export default defineCommand({
  name: "init-scan-todos",
  summary: "List the TODO, FIXME, HACK and XXX comments that could become tasks",
  details: "Prints [{file, line, text, keyword, priority, task_type}] by file and line. Strings and prose do not " +
    "count. Links, binary and git-ignored files, dot folders, dependencies and build output are skipped. " +
    "Exits 0 whatever it finds, and 2 when the root is not a folder.",
  args: { root: ROOT },
  flags: {
    exclude: {
      type: "string",
      multiple: true,
      placeholder: "DIR,DIR",
      help: "More folders to skip: names at any depth, or paths from the root",
    },
  },
  example: "tusk init-scan-todos --exclude generated,docs/examples",
  writes: false,
  output: "json",
  async run(input, context) {
    const exclude = input.exclude.flatMap((list) => list.split(",")).map((name) =>
      name.trim().replace(/^\.\/|\/$/g, "")
    );
    const warn = (message: string): void => context.report.warn(oneLine(message));
    return { json: await scanTodos(folderToScan(context, input.root), { exclude, warn }) };
  },
});
