import { createHash } from "node:crypto";
import { join } from "node:path";
import { RawDatabase } from "./database.ts";

/** The columns of each public table and view, with their declared types. */
export function publicColumns(path: string) {
  using database = new RawDatabase(path);
  const of = (type: "table" | "view") =>
    Object.fromEntries(database.publicNames(type).map((name) => [name, database.columns(name)]));
  return { tables: of("table"), views: of("view") };
}

/** The SHA-256 of each migration of a checkout. */
export function schemaHashes(checkout: string): Record<string, string> {
  const folder = join(checkout, "schema");
  const hash = (name: string) => createHash("sha256").update(Deno.readFileSync(join(folder, name))).digest("hex");
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).filter((name) => name.endsWith(".sql"));
  return Object.fromEntries(names.sort().map((name) => [name, hash(name)]));
}
