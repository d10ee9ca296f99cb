// SIGKILL in the middle of writes and of a migration.
import assert from "node:assert/strict";
import { join } from "node:path";
import { calibrate, chooseAim, kill, logSize, type Timing } from "./aim.ts";
import { type Contents, copyDatabaseFiles, differences, query, soundContents } from "./inspect.ts";
import { makeOld, OLD_TASK_COUNT, upgradeBackups } from "./old-project.ts";
import { Checkout, insertion, type Rig } from "./rig.ts";

const RAW_TRANSACTION = `BEGIN;
  UPDATE tasks SET description = upper(description);
  UPDATE acceptance_criteria SET criterion = 'New';
  COMMIT`;

/** A command, with the only two states that it may leave. */
interface Target {
  args: string[];
  timing: Timing;
  absent: Contents;
  whole: Contents;
}

interface Plan {
  checkout: Checkout;
  commands: string[][];
  kills: number;
  /** Puts the project back as it was before any of the commands. */
  reset(): void;
  /** Runs the next command, the first to meet the crashed file, and checks its work. */
  carryOn(survivors: Contents, target: Target): Promise<void>;
}

export async function killedWrites(rig: Rig): Promise<string> {
  const checkout = await Checkout.project(rig, 20);
  await checkout.ok("task-start", "1");
  await checkout.ok(...insertion("Ready to be claimed"));
  // Raw SQL saves its count for changes() after the user's commit, by design. This makes the row that holds it.
  await checkout.ok("sql", "UPDATE tasks SET priority = 'Low' WHERE id = 2");
  // The history records updated_at only if it changes, which within one second it would not.
  await checkout.ok("sql", "UPDATE tasks SET updated_at = datetime(updated_at, '-1 minute')");
  const original = join(rig.folder, "original.db");
  copyDatabaseFiles(checkout.database, original);
  const everyTask = Array.from({ length: 20 }, (_, index) => String(index + 1));

  return await killRepeatedly(rig, {
    checkout,
    kills: rig.short ? 24 : 500,
    commands: [
      insertion("Killed on its way in"),
      checkout.batch("Killed", 30),
      ["task-update", ...everyTask, "--priority", "High"],
      ["task-start", "--agent", "killed"],
      ["task-done", "1", "--reason", "wont_do"],
      ["sql", RAW_TRANSACTION],
    ],
    reset: () => copyDatabaseFiles(original, checkout.database),
    async carryOn(survivors) {
      await checkout.ok("conventions", "add", "Written after the crash");
      const contents = soundContents(checkout.database);
      const changed = differences(survivors, contents).filter((name) => !/^(tusk|sqlite)_/.test(name));
      assert.deepEqual(changed, ["conventions"]);
    },
  });
}

export async function killedMigration(rig: Rig): Promise<string> {
  const checkout = await Checkout.repository(rig);
  return await killRepeatedly(rig, {
    checkout,
    kills: rig.short ? 10 : 40,
    commands: [["migrate"]],
    reset: () => makeOld(checkout),
    async carryOn(_survivors, { absent, whole }) {
      await checkout.ok("task-get", String(OLD_TASK_COUNT));
      assert.deepEqual(soundContents(checkout.database), whole);
      await checkout.ok(...insertion("Written after the crash"));
      assert.equal(query(checkout.database, "SELECT id FROM tasks").length, OLD_TASK_COUNT + 1);
      const backups = upgradeBackups(checkout);
      assert(backups.length > 0, "The old database has no backup");
      for (const backup of backups) assert.deepEqual(soundContents(backup), absent);
    },
  });
}

async function killRepeatedly({ folder, random }: Rig, plan: Plan): Promise<string> {
  const { checkout, kills } = plan;
  const targets: Target[] = [];
  for (const args of plan.commands) targets.push(await study(plan, args));

  const landed = { before: 0, during: 0, after: 0 };
  const wreck = join(folder, "wreck.db");
  let late = 0;
  for (let shot = 0; shot - late < kills; shot++) {
    assert(late <= kills * 3, "Too many commands finished before their kill");
    const target = targets[shot % targets.length] as Target;
    const aim = chooseAim(target.timing, random);
    plan.reset();
    const wasKilled = await kill(checkout, target.args, aim);
    const hasLog = logSize(checkout) > 0;

    // A copy is examined, so that recovering the real file is left to tusk.
    copyDatabaseFiles(checkout.database, wreck);
    const survivors = soundContents(wreck);
    const lacking = differences(survivors, target.whole);
    const isWhole = lacking.length === 0;
    const isAbsent = wasKilled && differences(survivors, target.absent).length === 0;
    const moment = `${aim.delayMs.toFixed(2)} ms after the ${aim.from}`;
    assert(isWhole || isAbsent, `tusk ${target.args[0]}, killed ${moment}, is half done: see ${lacking.join(", ")}`);
    await plan.carryOn(survivors, target);

    if (!wasKilled) late++;
    else if (isWhole) landed.after++;
    else landed[hasLog ? "during" : "before"]++;
  }
  const { before, during, after } = landed;
  const figures =
    `${kills} kills: ${before} before the commit, ${during} during, ${after} after; ${late} more too late`;
  assert(before + during > 0 && after > 0, `The kills did not fall on both sides of the commit. ${figures}`);
  return figures;
}

async function study({ checkout, reset }: Plan, args: string[]): Promise<Target> {
  reset();
  const absent = soundContents(checkout.database);
  const timing = await calibrate(checkout, args);
  const whole = soundContents(checkout.database);
  assert.notDeepEqual(whole, absent, `tusk ${args[0]} changed nothing`);
  return { args, timing, absent, whole };
}
