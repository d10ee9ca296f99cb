import assert from "node:assert/strict";
import type { GitHubStandIn } from "../../support/github.ts";
import type { Workspace } from "../../support/workspace.ts";
import type { Program } from "../support/program.ts";
import { type Shape, shapeOf } from "../support/shape.ts";
import type { Schema } from "../support/tool-breaks.ts";

export interface Answer {
  /** The exit status, or for an MCP tool its outcome. */
  status: number | string;
  keys: Shape;
}

/** Ids are given as numbers, and left out of a step's name, so a later tusk may hand out other ones. */
type Word = string | number;

/** Runs the steps of the scenario as a script would, and notes the form of each answer. */
export class Player {
  /** By the step's name: its scene and its command line. */
  readonly answers: Record<string, Answer> = {};
  readonly tools: Record<string, Schema> = {};
  scene = "";

  constructor(readonly program: Program, readonly workspace: Workspace, readonly github: GitHubStandIn) {}

  /** Runs a command that must succeed, and returns its JSON. */
  run(...words: Word[]) {
    return this.step(words);
  }

  exits(status: number, ...words: Word[]) {
    return this.step(words, { status });
  }

  async step(words: Word[], { status = 0, ...options }: { status?: number; stdin?: string; cwd?: string } = {}) {
    const args = ["--json", ...words.map(String)];
    const { code, stdout, stderr } = await this.program.run(this.workspace, args, options);
    const name = words.map((word) => typeof word === "number" ? "N" : word).join(" ");
    assert.equal(code, status, `${this.scene}: tusk ${name} exited ${code}, not ${status}\n${stdout}${stderr}`);
    const json = parseOutput(stdout);
    this.note(name, code, json);
    return json;
  }

  /** Runs SQL that sets the scene. */
  async sql(statements: string) {
    const { code, stderr } = await this.program.run(this.workspace, ["sql", statements]);
    assert.equal(code, 0, `${statements}\n${stderr}`);
  }

  /** Inserts a task with one manual criterion. */
  async task(summary: string, ...flags: Word[]): Promise<{ id: number; criterion: number }> {
    const made = await this.run("task-insert", summary, "Users ask for it", "--criteria", "It is done", ...flags);
    return { id: made.task_id, criterion: made.criteria_ids[0] };
  }

  note(step: string, status: Answer["status"], json: unknown) {
    const first = `${this.scene}: ${step}`;
    let name = first;
    for (let count = 2; name in this.answers; count++) name = `${first} (${count})`;
    this.answers[name] = { status, keys: shapeOf(json) };
  }
}

/** One JSON value. If a line such as `NAME: {…}` ends the output, the value is `{output, NAME}`. */
function parseOutput(stdout: string) {
  const parse = (text: string) => {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  };
  const [, before = "", name, trailer = ""] = stdout.match(/^([^]*\n)?([A-Z_]+): (\{.*\})\n$/) ?? [];
  return name ? { output: parse(before) ?? null, [name]: parse(trailer) } : parse(stdout);
}
