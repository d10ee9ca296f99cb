import assert from "node:assert/strict";
import { BASELINE } from "../../../src/core/store/migrations.ts";
import { SCHEMA_VERSION } from "../../../src/core/store/schema-version.ts";
import { backups, OLD_TASKS, oldProject } from "../../support/old-database.ts";

const OLDER_SCHEMAS = {
  1001: `${BASELINE.sql}; INSERT INTO tasks (summary) VALUES ('First')`,
  62: `${OLD_TASKS}; CREATE TABLE acceptance_criteria (
    id INTEGER PRIMARY KEY, task_id INTEGER NOT NULL, criterion TEXT NOT NULL, verification_spec TEXT)`,
};

for (const [version, schema] of Object.entries(OLDER_SCHEMAS)) {
  Deno.test(`criteria stored at version ${version} stay whole and trusted, and new ones can be marked`, async () => {
    using workspace = oldProject(
      Number(version),
      `${schema}; ALTER TABLE acceptance_criteria ADD COLUMN owner TEXT;
       INSERT INTO acceptance_criteria (task_id, criterion, verification_spec, owner) VALUES (1, 'Old', 'make', 'qa')`,
    );
    await workspace.ok("criteria", "add", 1, "New", "--untrusted");
    assert.deepEqual(
      workspace.sql("SELECT criterion, verification_spec, owner, is_untrusted FROM acceptance_criteria ORDER BY id"),
      [["Old", "make", "qa", 0], ["New", null, null, 1]],
    );
    assert.deepEqual(workspace.sql("PRAGMA user_version"), [[SCHEMA_VERSION]]);
    assert.match(backups(workspace).join(), new RegExp(`upgrade-from-${version}`));
    assert.throws(() => workspace.sql("UPDATE acceptance_criteria SET is_untrusted = NULL"), /is_untrusted/);
  });
}
