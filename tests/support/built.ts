import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, globSync } from "node:fs";
import { dirname, join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { DIST, ROOT } from "../../scripts/script.ts";
import { removeIfPresent } from "../../src/platform/fs/files.ts";
import { readTextIfPresent } from "../../src/platform/fs/text-file.ts";
import { runProcess } from "../../src/platform/process.ts";
import type { Workspace } from "./workspace.ts";

const PREFIX = join(DIST, "e2e");
const PACKAGE = join(PREFIX, "lib/node_modules", manifest.name);
const INPUTS = [
  "{main.ts,deno.json,deno.lock,package.json}",
  "{src,schema,skills,scripts,hooks,.claude-plugin}/**/*.*",
];

let building: Promise<string> | undefined;

/** The path of a `tusk` laid out as `npm install --global` would: a link to the launcher, which runs the bundle. */
export function builtTusk(): Promise<string> {
  return building ??= buildIfStale();
}

/** Test files run side by side and share no memory, so a lock lets the first one build for all. */
async function buildIfStale() {
  Deno.mkdirSync(DIST, { recursive: true });
  using lock = Deno.openSync(`${PREFIX}.lock`, { create: true, write: true });
  await lock.lock(true);

  const stamp = join(PREFIX, "fingerprint");
  const current = fingerprint();
  if (readTextIfPresent(stamp) !== current) {
    removeIfPresent(PREFIX);
    const { code, stderr } = await runBundler(["--out-dir", join(PACKAGE, "dist")]);
    assert.equal(code, 0, stderr);
    const shipped = globSync(["package.json", manifest.bin.tusk, ...manifest.files], { cwd: ROOT });
    for (const file of shipped.filter((path) => !path.startsWith("dist/"))) {
      cpSync(join(ROOT, file), join(PACKAGE, file));
    }
    linkDeno(join(PACKAGE, "node_modules"));
    link(`../lib/node_modules/${manifest.name}/scripts/launcher.sh`, join(PREFIX, "bin/tusk"));
    Deno.writeTextFileSync(stamp, current);
  }
  return join(PREFIX, "bin/tusk");
}

export function runBundler(args: string[], env: Record<string, string> = {}) {
  return runProcess(Deno.execPath(), ["task", "--quiet", "bundle", ...args], { cwd: ROOT, env });
}

function fingerprint() {
  const hash = createHash("sha256").update(`${Deno.execPath()} ${Deno.version.deno}`);
  for (const file of globSync(INPUTS, { cwd: ROOT }).sort()) {
    hash.update(file).update(Deno.readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex");
}

/** Copies the built package, without its deno, for a test of another layout. */
export async function copyBuiltPackage(destination: string) {
  await builtTusk();
  for (const part of ["package.json", "scripts", "dist"]) {
    cpSync(join(PACKAGE, part), join(destination, part), { recursive: true });
  }
}

/** Puts the running deno where npm puts the package for this platform. */
export function linkDeno(nodeModules: string) {
  link(Deno.execPath(), join(nodeModules, "@deno", Deno.build.target, "deno"));
}

export function link(target: string, path: string) {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.symlinkSync(target, path);
}

export interface ProcessRunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string;
}

/** The built tusk as a real process in a workspace, with the methods that `Workspace` has for running in-process. */
export class BuiltTusk {
  private constructor(readonly workspace: Workspace, readonly executable: string) {}

  static async in(workspace: Workspace) {
    return new BuiltTusk(workspace, await builtTusk());
  }

  run(args: (string | number)[], options: ProcessRunOptions = {}) {
    return this.spawn(this.executable, args.map(String), options);
  }

  /** Runs a line of sh, in which `tusk` is the built one. */
  shell(line: string, options: ProcessRunOptions = {}) {
    return this.spawn("sh", ["-c", line], options);
  }

  /** Runs any program in the workspace. Of the developer's environment it gets only PATH and the tests' git settings. */
  async spawn(program: string, args: string[], options: ProcessRunOptions = {}) {
    const git = Object.entries(Deno.env.toObject()).filter(([name]) => /^GIT_(CONFIG|AUTHOR|COMMITTER)_/.test(name));
    const PATH = `${dirname(this.executable)}:${Deno.env.get("PATH")}`;
    const { code, stdout, stderr } = await runProcess(program, args, {
      cwd: options.cwd ?? this.workspace.root,
      env: { ...Object.fromEntries(git), PATH, ...this.workspace.env, ...options.env },
      clearEnv: true,
      input: options.stdin,
    });
    assert.doesNotMatch(stderr, /Unexpected failure|Uncaught/);
    return { code, stdout, stderr, json: () => JSON.parse(stdout) };
  }

  /** Runs a command that must succeed, and returns what it printed. */
  async ok(...args: (string | number)[]) {
    return (await this.#expect(0, args)).stdout;
  }

  async json(...args: (string | number)[]) {
    return (await this.#expect(0, args)).json();
  }

  /** Runs a command that must exit with `code`, and returns its stderr. */
  async fails(code: number, ...args: (string | number)[]) {
    return (await this.#expect(code, args)).stderr;
  }

  async #expect(code: number, args: (string | number)[]) {
    const result = await this.run(args);
    assert.equal(result.code, code, `tusk ${args.join(" ")}\n${result.stdout}${result.stderr}`);
    return result;
  }
}
