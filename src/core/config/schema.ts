import * as z from "zod/mini";
import { check, type Problem } from "../../platform/text/validation.ts";

const text = z.string();
const textList = z.array(text.check(z.refine((item) => !item.includes("\0"), "must not hold a NUL character")));
const textMap = z.record(text, text);
const nonEmptyList = textList.check(z.minLength(1, "must list at least one value"));
const fraction = z.number().check(z.gte(0, "must be from 0 to 1"), z.lte(1, "must be from 0 to 1"));
const positiveInteger = z.int().check(z.gte(1, "must be a whole number, 1 or more"));

const reviewer = z.looseObject({ name: text, description: z.optional(text), domains: z.optional(textList) });

const rate = z.number().check(z.gte(0, "must be dollars per million tokens, 0 or more"));
const price = z.partial(z.strictObject({
  input: rate,
  cache_write_5m: rate,
  cache_write_1h: rate,
  cache_read: rate,
  output: rate,
  context_window: positiveInteger,
}));

const requiredKeys = {
  statuses: nonEmptyList,
  priorities: nonEmptyList,
  closed_reasons: nonEmptyList,
};

const optionalKeys = z.partial(z.object({
  domains: textList,
  task_types: textList,
  complexity: textList,
  workflows: textList,
  blocker_types: textList,
  criterion_types: textList,
  review_categories: textList,
  review_severities: textList,
  agents: textMap,
  dupes: z.partial(z.strictObject({
    strip_prefixes: textList,
    check_threshold: fraction,
    similar_threshold: fraction,
    criterion_check_threshold: fraction,
  })),
  review: z.partial(z.strictObject({
    mode: z.enum(["ai_only", "disabled"]),
    max_passes: positiveInteger,
    reviewer: z.nullable(reviewer),
    reviewers: z.array(z.union([reviewer, text], "expected {name, description} or a name")),
  })),
  merge: z.partial(z.strictObject({ mode: z.enum(["local", "pr"]) })),
  loop: z.partial(z.strictObject({
    agent: z.union([z.enum(["claude", "codex"]), nonEmptyList], 'expected "claude", "codex" or a command as a list'),
  })),
  pricing: z.partial(z.strictObject({ models: z.record(text, price), aliases: textMap })),
  test_command: z.nullable(text),
  test_command_timeout_sec: positiveInteger,
  path_test_commands: textMap,
  path_test_commands_skip_unmatched: z.boolean(),
  domain_test_commands: textMap,
  project_type: z.nullable(text),
  project_libs: z.record(text, z.looseObject({ repo: text, ref: z.optional(text) })),
  issue_scoring: z.partial(z.looseObject({
    factors: z.record(text, z.record(text, z.number())),
    thresholds: z.partial(z.looseObject({ address: z.number(), decline: z.number() })),
  })),
  report_tusk_issue_footer: z.nullable(text),
  report_issue_repo: z.nullable(text),
  sandbox: z.partial(z.strictObject({ read_only: textList, path: textList })),
  baseline_min_sample_size: positiveInteger,
  init_intent: z.unknown(),
  retro: z.partial(z.looseObject({ auto_apply: z.boolean(), auto_apply_max_chars: positiveInteger })),
  worktree: z.partial(z.looseObject({ symlink_files: textList })),
  scope: z.partial(z.looseObject({
    always_allowed: textList,
    sparse_always_include: textList,
    sparse_always_cone: textList,
  })),
}));

export const configSchema = z.strictObject({ ...requiredKeys, ...optionalKeys.shape });

/** tusk/config.json as the user wrote it. */
export type ConfigFile = z.output<typeof configSchema>;

export const CONFIG_KEYS: readonly string[] = Object.keys(configSchema.shape);

export function findConfigProblems(value: unknown): Problem[] {
  return check(configSchema, value).problems ?? [];
}
