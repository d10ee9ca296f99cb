import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { runCli } from "../../src/cli/run.ts";
import { locateProject } from "../../src/core/config/paths.ts";
import { openProject } from "../../src/core/store/open.ts";
import { type Entry, readTree, writeTree } from "./copy-tree.ts";
import { Database, type SqlValue } from "../../src/platform/sqlite.ts";

// The git that tusk runs inherits these, so no test depends on the developer's own settings.
Deno.env.set("GIT_CONFIG_GLOBAL", "/dev/null");
Deno.env.set("GIT_CONFIG_NOSYSTEM", "1");
for (const role of ["AUTHOR", "COMMITTER"]) {
  Deno.env.set(`GIT_${role}_NAME`, "Test");
  Deno.env.set(`GIT_${role}_EMAIL`, "test@example.test");
}

/** Making a project takes several times as long as writing its files again. */
const madeByConfig = new Map<string, Entry[]>();

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
  /** Acts as a terminal, at which these lines are typed. */
  terminal?: string[];
}

/** A temporary git repository in which tusk's real command line runs, inside the test's own process. */
export class Workspace {
  /** Holds the repository, an empty home folder, and whatever else a test needs beside them. */
  readonly scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tusk-test-" }));
  readonly root = join(this.scratch, "repo");
  readonly env: Record<string, string> = { HOME: join(this.scratch, "home") };

  /** An empty folder: no repository, no database. */
  constructor() {
    Deno.mkdirSync(this.root);
    Deno.mkdirSync(join(this.scratch, "home"));
  }

  /** A repository on `main` with one commit, the default config and an empty database. */
  static async create(config = {}) {
    const workspace = new Workspace();
    const made = madeByConfig.get(JSON.stringify(config));
    if (made) {
      writeTree(workspace.root, made);
      workspace.git("update-index", "--refresh");
      return workspace;
    }
    const { DEFAULT_CONFIG } = await import("../../src/core/config/defaults.ts");
    workspace.git("init", "--quiet", "--initial-branch=main");
    workspace.write("tusk/config.json", JSON.stringify({ ...DEFAULT_CONFIG, ...config }, null, 2));
    workspace.write(".gitignore", "tusk/*\n!tusk/config.json\n");
    workspace.write("README.md", "# Example\n");
    workspace.git("add", "--all");
    workspace.git("commit", "--quiet", "--message", "Start");
    const report = { note() {}, warn() {} };
    (await openProject({ paths: locateProject(workspace.root), report, writes: true, create: true })).db.close();
    madeByConfig.set(JSON.stringify(config), readTree(workspace.root));
    return workspace;
  }

  async run(args: (string | number)[], options: RunOptions = {}) {
    const env = { ...this.env, ...options.env };
    const typed = [...options.terminal ?? []];
    const { stdin = "" } = options;
    let unread = typeof stdin === "string" ? new TextEncoder().encode(stdin) : stdin;
    let stdout = "";
    let stderr = "";
    const code = await runCli(args.map(String), {
      cwd: options.cwd ?? this.root,
      env: (name) => env[name],
      stdinIsTerminal: options.terminal !== undefined,
      stdoutIsTerminal: options.terminal !== undefined,
      readStdin(most) {
        const bytes = unread.subarray(0, most);
        unread = unread.subarray(most);
        return Promise.resolve(bytes);
      },
      readLine(prompt) {
        stderr += prompt;
        return Promise.resolve(typed.shift() ?? null);
      },
      writeStdout: (text) => void (stdout += text),
      writeStderr: (text) => void (stderr += text),
    });
    assert.doesNotMatch(stderr, /Unexpected failure/);
    return { code, stdout, stderr, json: () => JSON.parse(stdout) };
  }

  /** Runs a command that must succeed, and returns what it printed. */
  async ok(...args: (string | number)[]) {
    const { code, stdout, stderr } = await this.run(args);
    assert.equal(code, 0, `tusk ${args.join(" ")}\n${stderr}`);
    return stdout;
  }

  async json(...args: (string | number)[]) {
    return JSON.parse(await this.ok(...args));
  }

  /** Runs a command that must exit with `code`, and returns its stderr. */
  async fails(code: number, ...args: (string | number)[]) {
    const result = await this.run(args);
    assert.equal(result.code, code, `tusk ${args.join(" ")}\n${result.stdout}${result.stderr}`);
    return result.stderr;
  }

  /** Inserts a task with one manual criterion and returns its id. */
  async task(summary: string, ...flags: (string | number)[]): Promise<number> {
    const args = ["task-insert", summary, `Why: ${summary}`, "--criteria", `Done: ${summary}`, "--skip-dupe", ...flags];
    return (await this.json(...args)).task_id;
  }

  /** Runs one statement straight on the database, and returns its rows as arrays. */
  sql(statement: string, ...parameters: SqlValue[]) {
    using db = new Database(this.path("tusk/tasks.db"));
    return db.all<Record<string, SqlValue>>(statement, ...parameters).map((row) => Object.values(row));
  }

  configure(changes: object) {
    const config = JSON.parse(this.read("tusk/config.json"));
    this.write("tusk/config.json", JSON.stringify({ ...config, ...changes }, null, 2));
  }

  path(relative: string) {
    return join(this.root, relative);
  }

  read(relative: string) {
    return Deno.readTextFileSync(this.path(relative));
  }

  write(relative: string, content: string | Uint8Array) {
    Deno.mkdirSync(dirname(this.path(relative)), { recursive: true });
    Deno.writeFileSync(this.path(relative), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  git(...args: string[]) {
    const { success, stdout, stderr } = new Deno.Command("git", { args, cwd: this.root }).outputSync();
    assert.ok(success, `git ${args.join(" ")}\n${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout).trimEnd();
  }

  /** Writes the files, commits just those, and returns the commit's short hash. */
  commit(message: string, files: Record<string, string> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
    if (Object.keys(files).length > 0) this.git("add", "--", ...Object.keys(files));
    this.git("commit", "--quiet", "--allow-empty", "--message", message);
    return this.git("rev-parse", "--short", "HEAD");
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.scratch, { recursive: true });
  }
}
