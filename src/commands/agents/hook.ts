import { resolve } from "node:path";
import {
  endWithConversation,
  interruptedRunsOf,
  openRunsOf,
  reopenRuns,
} from "../../core/agents/hooks/conversation-runs.ts";
import { describeOpenCriteria, describeWorkInProgress } from "../../core/agents/hooks/describe-work.ts";
import { describeConventions, filesInPatch } from "../../core/agents/hooks/edit-conventions.ts";
import { projectRunsHook } from "../../core/agents/hooks/project-hooks.ts";
import { opensTaskDatabase } from "../../core/agents/hooks/sqlite-guard.ts";
import { locateProject, type ProjectPaths } from "../../core/config/paths.ts";
import { hasDatabase } from "../../core/store/open.ts";
import { readWithoutWaiting } from "../../core/store/read-without-waiting.ts";
import { bringDatabaseBack } from "../../core/store/second-name.ts";
import { TuskError } from "../../platform/errors.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand, type Result } from "../command.ts";
import type { Context } from "../context.ts";
import { describeAfterSync } from "../sync/sync-in-hook.ts";

/** What a hook is asked about. */
interface Call {
  cwd: string;
  paths: ProjectPaths;
  toolInput: JsonObject;
  /** The host's id for the conversation. */
  conversation: string | undefined;
}

const SILENCE: Result = {};
/** The status with which both hosts cancel a tool call and give the agent standard error as the reason. */
const BLOCK = 2;

const HANDLERS = {
  "session-start": sessionStart,
  "pre-edit": preEdit,
  "pre-bash": preBash,
  stop,
  "session-end": sessionEnd,
};

export default defineCommand({
  name: "hook",
  summary: "Answer a hook of Claude Code or Codex",
  details: "Reads the host's JSON on standard input. session-start gives the agent the work in progress, unless " +
    "TUSK_NO_SESSION_CONTEXT=1. pre-edit gives it the conventions for a file. pre-bash exits 2 when sqlite3 would " +
    "open tusk's database. stop shows you the open criteria. session-end ends the skill runs that the " +
    "conversation left open, and session-start reopens them if it resumes. Shared tasks are synced at session-start and stop. " +
    "Any failure is silent and exits 0; TUSK_DEBUG=1 shows it.",
  args: {
    event: { type: "string", choices: Object.keys(HANDLERS) as (keyof typeof HANDLERS)[], help: "What is happening" },
  },
  flags: { plugin: { type: "boolean", help: "Do nothing where the project's own settings run this hook" } },
  example: "tusk hook session-start",
  writes: false,
  needsApproval: true,
  usesNetwork: true,
  output: "json",
  async run({ event, plugin }, context) {
    const call = await readCall(context);
    if (plugin && projectRunsHook(event, call.paths, (name) => context.env(name))) return SILENCE;
    if (event === "session-start") bringDatabaseBack(call.paths, context.report);
    return hasDatabase(call.paths) ? HANDLERS[event](call, context) : SILENCE;
  },
});

async function readCall(context: Context): Promise<Call> {
  const input = context.host.stdinIsTerminal ? {} : await parseJson(await context.readText("-"), "The hook's input");
  if (!isJsonObject(input)) throw new TuskError("invalid", "The hook's input is not a JSON object.");
  const cwd = typeof input.cwd === "string" ? resolve(input.cwd) : context.host.cwd;
  const paths = locateProject(cwd, { root: context.env("TUSK_PROJECT"), database: context.env("TUSK_DB") });
  const conversation = typeof input.session_id === "string" && input.session_id ? input.session_id : undefined;
  return { cwd, paths, conversation, toolInput: isJsonObject(input.tool_input) ? input.tool_input : {} };
}

async function sessionStart({ paths, conversation }: Call, context: Context): Promise<Result> {
  const runs = conversation ? readWithoutWaiting(paths.database, (db) => interruptedRunsOf(db, conversation)) : [];
  if (runs.length > 0) reopenRuns(await context.project({ paths, writes: true }), runs);
  const work = await describeAfterSync(paths, context, describeWorkInProgress);
  return context.isEnabled("TUSK_NO_SESSION_CONTEXT") ? SILENCE : tellAgent("SessionStart", work);
}

async function sessionEnd({ paths, conversation }: Call, context: Context): Promise<Result> {
  const runs = conversation ? readWithoutWaiting(paths.database, (db) => openRunsOf(db, conversation)) : [];
  if (runs.length > 0) await endWithConversation(await context.project({ paths, writes: true }), runs);
  return SILENCE;
}

function preEdit({ cwd, paths, toolInput }: Call): Result {
  const named = toolInput.file_path ?? toolInput.notebook_path;
  const patch = typeof toolInput.command === "string" ? toolInput.command : "";
  const files = (typeof named === "string" ? [named] : filesInPatch(patch)).map((file) => resolve(cwd, file));
  return tellAgent("PreToolUse", readWithoutWaiting(paths.database, (db) => describeConventions(db, paths, files)));
}

function preBash({ cwd, paths, toolInput: { command } }: Call, context: Context): Result {
  const shell = { cwd, env: (name: string) => context.env(name) };
  if (typeof command !== "string" || !opensTaskDatabase(command, paths, shell)) return SILENCE;
  // sqlite3 is the tool for rescuing a damaged file.
  if (readWithoutWaiting(paths.database, (db) => db.value("PRAGMA quick_check(1)")) !== "ok") return SILENCE;
  const refusal = new TuskError("refused", "Do not open tusk's database with sqlite3, which skips its foreign keys.", {
    hint: phrase`Run the same SQL through tusk, with any of -header, -json or -csv: ${tusk("sql", "SELECT …")}`,
  });
  return { errors: [refusal], exitCode: BLOCK };
}

/** `systemMessage` goes to the user. Anything that went to the agent would keep it from stopping. */
async function stop({ paths }: Call, context: Context): Promise<Result> {
  const systemMessage = await describeAfterSync(paths, context, describeOpenCriteria);
  return systemMessage === null ? SILENCE : { json: { systemMessage } };
}

/** Gives no `permissionDecision`, so the user's own permission rules still decide. */
function tellAgent(hookEventName: string, additionalContext: string | null): Result {
  return additionalContext === null ? SILENCE : { json: { hookSpecificOutput: { hookEventName, additionalContext } } };
}
