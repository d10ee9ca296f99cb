import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TuskError } from "../../src/platform/errors.ts";
import { Database, quoteName, quoteText } from "../../src/platform/sqlite.ts";
import { seeded } from "../support/property.ts";
import { Workspace } from "../support/workspace.ts";

function notes(path = ":memory:") {
  const db = new Database(path);
  db.exec("PRAGMA journal_mode = WAL; CREATE TABLE notes (id INTEGER PRIMARY KEY, text TEXT UNIQUE DEFAULT 'blank')");
  return db;
}

Deno.test("quoted text and names come back unchanged", () => {
  using db = new Database(":memory:");
  const property = fc.property(fc.string({ unit: "grapheme" }), (text) => {
    const name = `"${text}`;
    assert.equal(db.get<Record<string, string>>(`SELECT ${quoteText(text)} AS ${quoteName(name)}`)?.[name], text);
  });
  fc.assert(property, seeded());
});

Deno.test("insert and update leave out undefined columns, but store null", () => {
  using db = notes();
  assert.equal(db.insert("notes", { id: 4, text: undefined }), 4);
  assert.equal(db.value("SELECT text FROM notes"), "blank");
  assert.equal(db.update("notes", 4, { text: null }), true);
  assert.equal(db.value("SELECT text FROM notes"), null);
  assert.equal(db.update("notes", 5, { text: "absent" }), false);
});

Deno.test("a failed write stores nothing, and a failed inner one undoes only itself", () => {
  using db = notes();
  const addTwice = () => db.write(() => [1, 2].map(() => db.insert("notes", { text: "twice" })));
  assert.throws(addTwice, /UNIQUE/);
  db.write(() => {
    db.insert("notes", { text: "outer" });
    assert.throws(addTwice, /UNIQUE/);
  });
  assert.deepEqual(db.column("SELECT text FROM notes"), ["outer"]);
});

Deno.test("a read sees one state and holds no lock, while a write locks others out", () => {
  using workspace = new Workspace();
  using db = notes(workspace.path("notes.db"));
  using other = new Database(db.path);
  other.exec("PRAGMA busy_timeout = 0");
  db.read(() => {
    assert.equal(db.value("SELECT count(*) FROM notes"), 0);
    other.insert("notes", { text: "meanwhile" });
    assert.equal(db.value("SELECT count(*) FROM notes"), 0);
  });
  db.write(() => assert.throws(() => other.insert("notes", { text: "late" }), /held the write lock/));
});

Deno.test("after a write, a plain copy of the file is complete though others have it open", () => {
  using workspace = new Workspace();
  using bystander = notes(workspace.path("notes.db"));
  const db = new Database(bystander.path);
  db.write(() => db.insert("notes", { text: "stored" }));
  db.close();
  Deno.copyFileSync(bystander.path, workspace.path("copy.db"));
  using copy = new Database(workspace.path("copy.db"));
  assert.deepEqual(copy.column("SELECT text FROM notes"), ["stored"]);
});

Deno.test("a damaged file and a missing folder are explained", () => {
  using workspace = new Workspace();
  workspace.write("junk.db", "not a database, though long enough to be taken for one".repeat(9));
  using junk = new Database(workspace.path("junk.db"));
  assert.throws(() => junk.all("SELECT * FROM notes"), (error: TuskError) => {
    return error.kind === "storage" && /is damaged/.test(error.message) && /snapshot/.test(String(error.hint));
  });
  assert.throws(() => new Database(workspace.path("absent/notes.db")), { kind: "storage", message: /Could not use/ });
});
