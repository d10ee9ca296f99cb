import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { TableRow } from "../../store/tables/tables.ts";

/** A design value of the project, against which proposed work is weighed. */
export type Pillar = Omit<TableRow<"pillars">, "created_at">;

export function listPillars(db: Database): Pillar[] {
  return db.all<Pillar>("SELECT id, name, core_claim FROM pillars ORDER BY id");
}

/** The pillar of that name, in any letter case. */
export function findPillar(db: Database, name: string): Pillar | undefined {
  const pillars = listPillars(db);
  const storedName = findChoice(name, pillars.map((pillar) => pillar.name));
  return pillars.find((pillar) => pillar.name === storedName);
}

/** Returns the new pillar's id. Refuses a name that is taken. */
export function addPillar(db: Database, name: string, claim: string): number {
  const columns = { name: requireText(name, "name").trim(), core_claim: requireText(claim, "claim") };
  return db.write(() => {
    const taken = findPillar(db, name);
    if (!taken) return db.insert("pillars", columns);
    throw new TuskError("refused", `There is already a pillar named ${JSON.stringify(taken.name)}.`, {
      hint: phrase`Change its claim with: ${tusk("pillars set-claim", "NAME", "CLAIM")}`,
    });
  });
}

/** Returns the pillar as it now is. */
export function setPillarClaim(db: Database, name: string, claim: string): Pillar {
  requireText(claim, "claim");
  return db.write(() => {
    const pillar = requirePillar(db, name);
    db.update("pillars", pillar.id, { core_claim: claim });
    return { ...pillar, core_claim: claim };
  });
}

/** Returns the pillar as it was. */
export function removePillar(db: Database, name: string): Pillar {
  return db.write(() => {
    const pillar = requirePillar(db, name);
    db.run("DELETE FROM pillars WHERE id = ?", pillar.id);
    return pillar;
  });
}

/** Returns the pillars as they were. */
export function removeAllPillars(db: Database): Pillar[] {
  return db.write(() => {
    const pillars = listPillars(db);
    db.run("DELETE FROM pillars");
    return pillars;
  });
}

function requirePillar(db: Database, name: string): Pillar {
  const pillar = findPillar(db, name);
  if (pillar) return pillar;
  throw new TuskError("not_found", `There is no pillar named ${JSON.stringify(name)}.`, {
    hint: phrase`List the pillars with: ${tusk("pillars list")}`,
  });
}
