// The table of keys in docs/configuration.md, from the config's schema and defaults.
import * as z from "zod/mini";
import { DEFAULT_CONFIG } from "../src/core/config/defaults.ts";
import { valueAt } from "../src/core/config/key-path.ts";
import { configSchema } from "../src/core/config/schema.ts";
import { UNREAD_KEY_NAMES } from "../src/core/config/unread-keys.ts";

const GENERATED = /(?<=<!-- keys -->\n)[^]*(?=<!-- end of keys -->)/;
const LONGEST_DEFAULT = 80;

/** The page with its generated part brought up to date. Throws for a key that is neither described nor unread. */
export function withConfigKeys(page: string): string {
  const unread = UNREAD_KEY_NAMES.map((key) => `\`${key}\``).join(", ");
  const lines = [
    "| Key | Default | Meaning |",
    "| --- | --- | --- |",
    ...rowsOf(configSchema, []),
    "",
    `These keys of the Python tusk are kept but do nothing, and changing one gets a warning: ${unread}.`,
  ];
  return page.replace(GENERATED, () => `${lines.join("\n")}\n`);
}

function rowsOf(schema: z.core.$ZodType, path: readonly string[]): string[] {
  const key = path.join(".");
  const meaning = z.globalRegistry.get(schema)?.description;
  if (meaning) return [`| \`${key}\` | ${defaultOf(path)} | ${meaning} |`];
  if (UNREAD_KEY_NAMES.includes(key)) return [];
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  if (definition.type === "optional") return rowsOf(definition.innerType, path);
  if (definition.type !== "object") throw new Error(`Describe ${key} in src/core/config/schema.ts.`);
  return Object.entries(definition.shape).flatMap(([name, field]) => rowsOf(field, [...path, name]));
}

function defaultOf(path: readonly string[]): string {
  const value = valueAt(DEFAULT_CONFIG, path);
  if (Array.isArray(value)) return value.join(", ");
  const json = JSON.stringify(value ?? "");
  if (json === '""' || json === "{}") return "";
  return json.length > LONGEST_DEFAULT ? `See \`tusk config ${path.join(".")}\`` : `\`${json}\``;
}
