import { valueAt } from "../../../core/config/key-path.ts";
import { readConfigText } from "../../../core/config/load.ts";
import { isJsonObject, parseJson } from "../../../platform/text/json.ts";
import { defineCommand } from "../../command.ts";
import { CONFIG_EDITS } from "./config-edit.ts";

const show = defineCommand({
  name: "config",
  summary: "Print the config, or one key of it",
  details: "A list prints one item per line, an object as JSON, anything else bare. " +
    "Exits 1, printing nothing, when the key is absent. To change a key, use config set, config add or config remove.",
  args: { key: { type: "string", optional: true, help: "A key, such as domains or review.mode" } },
  example: "tusk config priorities",
  writes: false,
  output: "text",
  async run({ key }, { paths }) {
    const text = readConfigText(paths.config);
    const config = await parseJson(text, paths.config, "config");
    if (key === undefined) return { json: config, text: () => text.trimEnd() };
    const value = valueAt(config, key.split("."));
    if (value === undefined) return { exitCode: 1 };
    if (isJsonObject(value)) return { json: value };
    return { json: value, text: () => (Array.isArray(value) ? value.map(bare).join("\n") : bare(value)) };
  },
});

export default [show, ...CONFIG_EDITS];

function bare(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
