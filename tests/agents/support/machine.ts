import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { runProcess } from "../../../src/platform/process.ts";
import { builtTusk } from "../../support/built.ts";

/** Not /tmp, which Codex's sandbox may write. */
const SCRATCH = "/var/tmp";
const TIMEOUT_SECONDS = 120;

const reachable = Deno.networkInterfaces().filter(({ name }) => name !== "lo");
assert.deepEqual(reachable, [], "The clients run on loopback alone. Start these tests with: deno task test:agents");
const CLIENTS = Deno.env.get("TUSK_AGENT_CLIENTS") ?? assert.fail("Start these tests with: deno task test:agents");

/** A user's machine: an empty home folder, a git repository with a remote, and tusk and both clients on PATH. */
export class Machine {
  readonly scratch = Deno.realPathSync(Deno.makeTempDirSync({ dir: SCRATCH, prefix: "tusk-agents-" }));
  readonly home = join(this.scratch, "home");
  readonly root = join(this.scratch, "shop");
  /** All that a program is given. */
  readonly env: Record<string, string>;

  private constructor(tusk: string) {
    const PATH = [dirname(tusk), join(CLIENTS, "node_modules/.bin"), Deno.env.get("PATH")].join(":");
    this.env = { HOME: this.home, PATH, SHELL: "/bin/bash", GIT_CONFIG_NOSYSTEM: "1" };
    // Codex runs commands in a login shell.
    this.write(join(this.home, ".profile"), `export PATH='${PATH}'\n`);
    this.write(join(this.home, ".gitconfig"), "[user]\n  name = Test\n  email = test@example.test\n");
    this.write("README.md", "# Shop\n");
  }

  /** `setUp` is a shell script, run in the repository. What it leaves there is committed and pushed. */
  static async create(setUp = "tusk init --agent both") {
    const machine = new Machine(await builtTusk());
    await machine.sh(`
      git init -q -b main; git init -q --bare -b main ../origin.git; git remote add origin ../origin.git
      ${setUp}
      git add -A; git commit -qm Start; git push -qu origin main; git remote set-head origin main`);
    return machine;
  }

  run(program: string, args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
    return runProcess(program, args, {
      cwd: this.path(options.cwd ?? "."),
      env: { ...this.env, ...options.env },
      clearEnv: true,
      timeoutSeconds: TIMEOUT_SECONDS,
    });
  }

  /** Runs a script that must succeed, and returns what it printed. */
  async sh(script: string) {
    const { code, stdout, stderr } = await this.run("sh", ["-ec", script]);
    assert.equal(code, 0, `${script}\n${stdout}${stderr}`);
    return stdout.trim();
  }

  /** A path from the repository's top, or an absolute one as it is. */
  path(path: string) {
    return path.startsWith("/") ? path : join(this.root, path);
  }

  write(path: string, content: string) {
    Deno.mkdirSync(dirname(this.path(path)), { recursive: true });
    Deno.writeTextFileSync(this.path(path), content);
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.scratch, { recursive: true });
  }
}
