import assert from "node:assert/strict";
import { exists, isDirectory, removeIfPresent, replaceFile } from "../../../src/platform/fs/files.ts";
import { Workspace } from "../../support/workspace.ts";

const namesIn = (path: string) => Array.from(Deno.readDirSync(path), ({ name }) => name);

Deno.test("a file is written with its folders, and removed with them", () => {
  using folder = new Workspace();
  replaceFile(folder.path("a/b.txt"), "Text");
  assert.deepEqual([folder.read("a/b.txt"), namesIn(folder.path("a"))], ["Text", ["b.txt"]]);
  assert.deepEqual(["a", "a/b.txt", "a/b.txt/c"].map((path) => isDirectory(folder.path(path))), [true, false, false]);
  removeIfPresent(folder.path("a"));
  removeIfPresent(folder.path("a"));
  assert.equal(exists(folder.path("a")), false);
});

Deno.test("replacing keeps permissions and links", () => {
  using folder = new Workspace();
  folder.write("real", "Old");
  Deno.chmodSync(folder.path("real"), 0o770);
  Deno.symlinkSync("real", folder.path("link"));
  replaceFile(folder.path("link"), "New");
  assert.deepEqual([folder.read("real"), Deno.readLinkSync(folder.path("link"))], ["New", "real"]);
  assert.equal((Deno.statSync(folder.path("real")).mode ?? 0) & 0o777, 0o770);
});

Deno.test("a link to a file that does not exist yet stays a link", () => {
  using folder = new Workspace();
  Deno.symlinkSync("AGENTS.md", folder.path("CLAUDE.md"));
  replaceFile(folder.path("CLAUDE.md"), "New");
  assert.deepEqual([Deno.readLinkSync(folder.path("CLAUDE.md")), folder.read("AGENTS.md")], ["AGENTS.md", "New"]);
});

Deno.test("a failed write leaves no draft behind", () => {
  using folder = new Workspace();
  folder.write("taken/kept.txt", "Kept");
  assert.throws(() => replaceFile(folder.path("taken"), "Text"));
  assert.deepEqual([namesIn(folder.root), folder.read("taken/kept.txt")], [["taken"], "Kept"]);
});
