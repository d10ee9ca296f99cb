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

/** Gives a key its entry in docs/configuration.md. */
function about<Schema extends z.ZodMiniType>(schema: Schema, meaning: string): Schema {
  return schema.check(z.describe(meaning));
}

const requiredKeys = {
  statuses: about(nonEmptyList, "The allowed statuses"),
  priorities: about(nonEmptyList, "The allowed priorities, most urgent first"),
  closed_reasons: about(nonEmptyList, "The allowed reasons for closing a task"),
};

const optionalKeys = z.partial(z.object({
  domains: about(textList, "The allowed domains"),
  task_types: about(textList, "The allowed types of task"),
  complexity: about(textList, "The allowed sizes, smallest first"),
  workflows: about(textList, "The allowed workflows"),
  blocker_types: about(textList, "The allowed types of blocker"),
  criterion_types: about(textList, "The allowed types of criterion"),
  review_categories: about(textList, "The allowed categories of a review's finding"),
  review_severities: about(textList, "The allowed severities of a review's finding"),
  agents: about(textMap, "The allowed assignees, each with a description"),
  dupes: z.partial(z.strictObject({
    strip_prefixes: about(textList, "Tags at the start of a summary that comparing ignores"),
    check_threshold: about(fraction, "The similarity, from 0 to 1, that makes a task a duplicate"),
    similar_threshold: about(fraction, "The similarity that makes a task similar"),
    criterion_check_threshold: about(fraction, "The similarity that makes a task match a criterion"),
  })),
  review: z.partial(z.strictObject({
    mode: about(z.enum(["ai_only", "disabled"]), "`disabled` has the skills skip review. The commands still work"),
    max_passes: about(positiveInteger, "The most rounds of review"),
    reviewer: about(z.nullable(reviewer), "`{name, description}`, with optional `domains`, or null"),
    reviewers: about(
      z.array(z.union([reviewer, text], "expected {name, description} or a name")),
      "Several reviewers, or their names, in place of `review.reviewer`",
    ),
  })),
  commit: z.partial(z.strictObject({
    tag: about(
      z.enum(["prefix", "suffix", "trailer"]),
      "Where the task's tag goes: `prefix` unless set, `suffix` or `trailer`",
    ),
  })),
  merge: z.partial(z.strictObject({ mode: about(z.enum(["local", "pr"]), "`pr` merges through a pull request") })),
  loop: z.partial(z.strictObject({
    agent: about(
      z.union([z.enum(["claude", "codex"]), nonEmptyList], 'expected "claude", "codex" or a command as a list'),
      "The agent that `loop` starts: `claude` unless set, `codex`, or a command as a list",
    ),
  })),
  pricing: z.partial(z.strictObject({
    models: about(z.record(text, price), "Model to [prices](cost.md#add-or-correct-a-price)"),
    aliases: about(textMap, "Another name to a model's name"),
  })),
  test_command: about(z.nullable(text), "The shell command that runs the [tests](checks.md). Empty or null runs none"),
  test_command_timeout_sec: about(positiveInteger, "Its time limit. Without the key, the limit follows the suite"),
  path_test_commands: about(textMap, "Glob to test command, for the files that it matches"),
  path_test_commands_skip_unmatched: about(z.boolean(), "Runs no tests for files that match no glob"),
  domain_test_commands: about(textMap, "Domain to test command. It wins over `test_command`"),
  project_type: about(z.nullable(text), "What kind of project this is, such as `python_service`"),
  project_libs: about(
    z.record(text, z.looseObject({ repo: text, ref: z.optional(text) })),
    "Name to `{repo, ref}`: the [libs](getting-started.md#start-from-a-lib) that starter tasks and files come from",
  ),
  issue_scoring: z.partial(z.looseObject({
    factors: about(z.record(text, z.record(text, z.number())), "Factor to answer to points, for scoring an issue"),
    thresholds: about(
      z.partial(z.looseObject({ address: z.number(), decline: z.number() })),
      "The scores at which an issue is addressed or declined",
    ),
  })),
  report_tusk_issue_footer: about(z.nullable(text), "Text added to each bug report"),
  report_issue_repo: about(z.nullable(text), "Where bug reports about tusk go"),
  sandbox: z.partial(z.strictObject({
    read_only: about(textList, "Folders that the [sandbox](security.md) may read"),
    path: about(textList, "Folders on the sandbox's `PATH`"),
  })),
  worktree: z.partial(z.looseObject({
    symlink_files: about(
      textList,
      "Ignored files to link into a new worktree. Without any: `node_modules`, `.venv`, `venv`, `.env` and `.env.local`",
    ),
    setup_command: about(z.nullable(text), "Runs in each new worktree in place of linking dependencies, as `npm ci`"),
  })),
  sync: z.partial(z.looseObject({
    remote: about(
      text,
      "Where the [team's tasks](teams.md) are: a git remote or a URL. The project's remote unless set",
    ),
    ref: about(text, "The git ref that holds them"),
    project: about(text, "Their name in PostgreSQL"),
    timeout_sec: about(positiveInteger, "How long a silent remote is waited for: 5 seconds unless set"),
  })),
  scope: z.partial(z.looseObject({
    always_allowed: about(textList, "Paths and globs that count as inside every task's scope"),
    sparse_always_include: textList,
    sparse_always_cone: textList,
  })),
  python_compat: about(
    z.nullable(z.enum(["2026-04", "2026-08"])),
    "Keeps [some habits](upgrading.md#python_compat) of the Python tusk of `2026-04` or `2026-08`",
  ),
  // The keys with no description are in unread-keys.ts.
  baseline_min_sample_size: positiveInteger,
  init_intent: z.unknown(),
  retro: z.partial(z.looseObject({ auto_apply: z.boolean(), auto_apply_max_chars: positiveInteger })),
}));

export const configSchema = z.strictObject({ ...requiredKeys, ...optionalKeys.shape });

/** tusk/config.json as the user wrote it. */
export type ConfigFile = z.output<typeof configSchema>;

export const CONFIG_KEYS: readonly string[] = Object.keys(configSchema.shape);

export function findConfigProblems(value: unknown): Problem[] {
  return check(configSchema, value).problems ?? [];
}
