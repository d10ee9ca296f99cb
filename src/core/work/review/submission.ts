import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { isJsonObject } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import { type Problem, problemsError, requireValid } from "../../../platform/text/validation.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { checkedFinding, type FindingColumns } from "./comments.ts";
import type { Submission } from "./submit.ts";

const SHOW_FORMAT = tusk("review submit", "--help");
const HINT = phrase`Nothing was stored. Mend it and send it again; the format is in: ${SHOW_FORMAT}`;

/** A null counts as left out. */
function optional<Schema extends z.ZodMiniType>(schema: Schema) {
  return z.pipe(z.nullish(schema), z.transform((value) => value ?? undefined));
}

/** An object with only these keys, in any letter case. Two spellings of one key are left for the schema to refuse. */
function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const foldKeys = (value: unknown): unknown => {
    if (!isJsonObject(value)) return value;
    const folded = new Map(Object.entries(value).map(([key, item]) => [key.trim().toLowerCase(), item]));
    return folded.size === Object.keys(value).length ? Object.fromEntries(folded) : value;
  };
  return z.pipe(z.transform(foldKeys), z.strictObject(shape));
}

const LINE = optional(z.int().check(z.gte(0)));

const SUBMISSION = fields({
  decision: z.pipe(
    z.pipe(z.string(), z.transform((text) => text.trim().toLowerCase().replace("-", "_"))),
    z.enum(["approve", "request_changes"]),
  ),
  note: optional(z.string()),
  model: optional(z.string()),
  findings: optional(z.array(fields({
    comment: z.string(),
    category: z.string(),
    severity: optional(z.string()),
    file: optional(z.string()),
    line_start: LINE,
    line_end: LINE,
  }))),
});

/** Reads parsed JSON as a reviewer's submission. An error names every finding that is wrong, not just the first. */
export function readSubmission(config: ConfigFile, json: unknown, source: string): Submission {
  const { decision, note, model, findings: given = [] } = requireValid(SUBMISSION, json, source, HINT);
  const findings: FindingColumns[] = [];
  const problems: Problem[] = [];
  for (const [index, finding] of given.entries()) {
    try {
      requireText(finding.category, "category");
      findings.push(checkedFinding(config, finding));
    } catch (error) {
      if (!(error instanceof TuskError)) throw error;
      problems.push({ key: `findings[${index}]`, message: `${error.message} ${error.hint}`, isUnknownKey: false });
    }
  }
  if (problems.length > 0) throw problemsError("invalid", source, problems, HINT);
  return { decision: decision === "approve" ? "approved" : "changes_requested", note, model, findings };
}
