// deno task demo [EXECUTABLE]: takes one task from creation to Done in a scratch repository, then shares it.
// It runs the source unless given an executable. A step that ends otherwise than it should fails the demo,
// which makes it the smoke test of a build too.
import { join, resolve } from "node:path";
import { TuskError } from "../src/platform/errors.ts";
import { removeIfPresent } from "../src/platform/fs/files.ts";
import { runProcess } from "../src/platform/process.ts";
import { outputLines, ROOT, runScript } from "./script.ts";

const BUGGY_GREETING = 'echo "Hello, $1!"\n';
const WRONG_GREETING = 'echo "Hello, ${1:-you}!"\n';
const MENDED_GREETING = 'echo "Hello, ${1:-world}!"\n';
const GREETING_TEST = `greeting=$(sh greet.sh)
[ "$greeting" = "Hello, world!" ] || { echo "expected Hello, world! but got $greeting"; exit 1; }
`;

async function tellStory(demo: Demo): Promise<void> {
  demo.write("greet.sh", BUGGY_GREETING);
  demo.write("test.sh", GREETING_TEST);
  await demo.git("init", "--quiet", "--initial-branch=main");
  await demo.git("config", "user.name", "tusk demo");
  await demo.git("config", "user.email", "demo@example.test");

  demo.say("Set tusk up in a small repository whose greet.sh has a bug.");
  await demo.tusk(["init"]);
  await demo.commit("Start");

  demo.say("File the bug, with a criterion that tusk can check by running it.");
  const criterion = JSON.stringify({ text: "The greeting test passes", type: "test", spec: "sh test.sh" });
  await demo.tusk(["add", "Greet the world when no name is given", "--type", "bug", "--typed-criteria", criterion]);

  demo.say("Filing it again in other words is stopped.");
  await demo.tusk(["add", "Greet the world if no name is given"], { code: 1, output: /"matched_task_id":1\b/ });

  demo.say("An agent takes the best ready task, and gets a branch for it.");
  await demo.tusk(["start"], { output: /"status":"In Progress"/ });

  demo.say("It claims success too early. tusk runs the check, and keeps the task open.");
  demo.write("greet.sh", WRONG_GREETING);
  await demo.tusk(["commit", "1", "Greet by default", "greet.sh"]);
  await demo.tusk(["finish"], { code: 2, output: /but got Hello, you!/ });

  demo.say("It mends greet.sh. Now the check passes, the branch is merged, and the task closes.");
  demo.write("greet.sh", MENDED_GREETING);
  await demo.tusk(["commit", "1", "Greet the world by default", "greet.sh"]);
  await demo.tusk(["finish"], { output: /"status":"Done"/ });
  await demo.tusk(["list", "--all"], { output: /"state":"done"/ });
}

async function shareWithTeammate(demo: Demo, host: Demo, teammate: Demo): Promise<void> {
  demo.say("Add two more tasks, and share the backlog through the git remote.");
  await demo.tusk(["add", "Greet in French"]);
  await demo.tusk(["add", "Add a farewell script"]);
  for (const id of ["2", "3"]) await demo.tusk(["criteria", "add", id, "It has a test"]);
  const origin = host.folder;
  await host.git("clone", "--quiet", "--bare", demo.folder, ".");
  await demo.git("remote", "add", "origin", origin);
  await demo.tusk(["sync", "init", "--yes"], { output: /"pushed":3/ });
  await demo.commit("Share the tasks");
  await demo.git("push", "--quiet", "origin", "HEAD");

  teammate.say("A teammate clones the repository, and has the tasks.");
  await teammate.git("clone", "--quiet", origin, ".");
  await teammate.tusk(["init"], { output: /pulled 3 tasks/ });

  demo.say("Both clones ask for work at the same moment.");
  const answers = await Promise.all([
    demo.tusk(["task-start", "--agent", "here"]),
    teammate.tusk(["task-start", "--agent", "teammate"]),
  ]);
  const [mine, theirs] = answers.map((answer) => /"task":\{"id":(\d+)/.exec(answer)?.[1]);
  if (!mine || !theirs || mine === theirs) throw new TuskError("failed", "The clones did not get different tasks.");
  demo.say(`One got task ${mine}, and the other task ${theirs}.`);
}

interface Expected {
  code?: number;
  output?: RegExp;
}

/** A scratch repository, out of reach of the user's git settings and of their own task database. */
class Demo {
  static readonly #LONGEST_LINE = 200;
  readonly folder = Deno.makeTempDirSync({ prefix: "tusk-demo-" });
  readonly #tusk: readonly string[];
  readonly #env: Record<string, string>;

  constructor(tusk: readonly string[]) {
    this.#tusk = tusk;
    const inherited = Object.entries(Deno.env.toObject()).filter(([name]) => !/^(GIT|TUSK)_/.test(name));
    this.#env = { ...Object.fromEntries(inherited), GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  }

  say(text: string): void {
    console.log(`\n%c# ${text}`, "font-weight: bold");
  }

  write(name: string, content: string): void {
    Deno.writeTextFileSync(join(this.folder, name), content);
  }

  /** Shows a tusk command and what it printed, and returns that. */
  async tusk(args: readonly string[], expected: Expected = {}): Promise<string> {
    const output = await this.#run([...this.#tusk, ...args], expected);
    console.log("%c%s", "color: cyan", `$ tusk ${args.map(quoteForShell).join(" ")}`);
    for (const line of outputLines(output)) {
      console.log(line.length > Demo.#LONGEST_LINE ? `${line.slice(0, Demo.#LONGEST_LINE)}…` : line);
    }
    if (expected.code) console.log(`%c(exit status ${expected.code})`, "color: yellow");
    return output;
  }

  async git(...args: string[]): Promise<void> {
    await this.#run(["git", ...args], {});
  }

  async commit(message: string): Promise<void> {
    await this.git("add", "--all");
    await this.git("commit", "--quiet", "--message", message);
  }

  [Symbol.dispose](): void {
    removeIfPresent(this.folder);
  }

  async #run([program = "", ...args]: readonly string[], expected: Expected): Promise<string> {
    const options = { cwd: this.folder, env: this.#env, clearEnv: true };
    const { code, stdout, stderr } = await runProcess(program, args, options);
    const output = `${stdout}\n${stderr}`;
    const { code: expectedCode = 0, output: pattern } = expected;
    const details = outputLines(output);
    if (code !== expectedCode) {
      throw new TuskError("failed", `${program} exited with status ${code}, not ${expectedCode}.`, { details });
    }
    if (pattern && !pattern.test(output)) {
      throw new TuskError("failed", `${program} did not print ${pattern}.`, { details });
    }
    return output;
  }
}

function quoteForShell(word: string): string {
  return /^[\w-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function tuskCommand(executable: string | undefined): string[] {
  if (executable === undefined) {
    const flags = ["--quiet", "--no-prompt", "--config", join(ROOT, "deno.json"), "--permission-set=tusk"];
    return [Deno.execPath(), "run", ...flags, join(ROOT, "main.ts")];
  }
  // `deno task` moves to the top of the checkout, and keeps the folder it was called from in INIT_CWD.
  return [/[\\/]/.test(executable) ? resolve(Deno.env.get("INIT_CWD") ?? ".", executable) : executable];
}

await runScript(async () => {
  if (Deno.args.length > 1 || Deno.args[0]?.startsWith("-")) {
    throw new TuskError("usage", "The demo takes no flags and at most one argument.", {
      hint: "Usage: deno task demo [EXECUTABLE]",
    });
  }
  using demo = new Demo(tuskCommand(Deno.args[0]));
  await tellStory(demo);
  using host = new Demo([]);
  using teammate = new Demo(tuskCommand(Deno.args[0]));
  await shareWithTeammate(demo, host, teammate);
  demo.say("That was a scratch repository. To use tusk in your own, install it and run: tusk init");
});
