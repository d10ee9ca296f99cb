import { join } from "node:path";
import { TuskError } from "../../src/platform/errors.ts";
import { runProcess } from "../../src/platform/process.ts";
import { outputLines } from "../script.ts";
import type { Place } from "./programs.ts";
import { type Samples, summarize, type Timing } from "./statistics.ts";

/** One run of a command, with the proof that it did its work. */
export interface Trial {
  args: string[];
  /** What it reads on standard input. */
  input?: string;
  /** The exit status it must have; 0 by default. */
  code?: number;
  worked(stdout: string): boolean | Promise<boolean>;
}

/** A command to time. Runs are numbered from 0, so that each can ask or write something new. */
export interface Subject {
  program: string;
  place: Place;
  trial(run: number): Trial | Promise<Trial>;
}

export interface Effort {
  runs: number;
  /** No run is started once those before it have taken this long. */
  budgetSeconds: number;
  /** The first run is ended after this long. */
  limitSeconds: number;
}

export type Measurement = Timing & { peakMb?: number } | { overSeconds: number };

export interface Rig {
  /** The command that runs an empty script. */
  floor: readonly string[];
  scratch: string;
  /** GNU time, which reports peak memory. */
  gnuTime?: string;
}

interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
  ms: number;
}

/** Warms a command up while noting its memory, then times it in turn with the floor. */
export async function measure(subject: Subject, effort: Effort, rig: Rig): Promise<Measurement> {
  const warmUp = await warm(subject, effort, rig);
  if (warmUp === undefined) return { overSeconds: effort.limitSeconds };

  const samples: Samples = { command: [], floor: [], launch: [] };
  let spentMs = 0;
  for (let run = 1; run <= effort.runs && spentMs < effort.budgetSeconds * 1000; run++) {
    const trial = await subject.trial(run);
    samples.launch.push(await timeReference(["true"], subject.place));
    samples.floor.push(await timeReference(rig.floor, subject.place));
    const outcome = await timeOnce([subject.program, ...trial.args], subject.place, trial.input);
    await verify(subject.program, trial, outcome);
    samples.command.push(outcome.ms);
    spentMs += outcome.ms;
  }
  return { ...summarize(samples), peakMb: warmUp.peakMb };
}

/** Undefined when the run reached its time limit. */
async function warm(subject: Subject, effort: Effort, rig: Rig): Promise<{ peakMb?: number } | undefined> {
  await timeReference(rig.floor, subject.place);
  const trial = await subject.trial(0);
  const memoryFile = join(rig.scratch, "peak-kilobytes");
  const watcher = rig.gnuTime ? [rig.gnuTime, "--quiet", "--format=%M", `--output=${memoryFile}`] : [];
  const [program = "", ...args] = [...watcher, subject.program, ...trial.args];
  const options = { ...subject.place, input: trial.input, clearEnv: true, timeoutSeconds: effort.limitSeconds };
  const result = await runProcess(program, args, options);
  if (result.timedOut) return undefined;
  await verify(subject.program, trial, result);
  return rig.gnuTime ? { peakMb: Number(Deno.readTextFileSync(memoryFile)) * 1024 / 1e6 } : {};
}

/** Not `runProcess`, whose timers, signal handlers and decoding would be counted too. */
async function timeOnce([program = "", ...args]: readonly string[], place: Place, input?: string): Promise<Outcome> {
  const streams = { stdin: input === undefined ? "null" : "piped", stdout: "piped", stderr: "piped" } as const;
  const command = new Deno.Command(program, { args, ...place, clearEnv: true, ...streams });
  const startedAt = performance.now();
  const child = command.spawn();
  if (input !== undefined) await ReadableStream.from([new TextEncoder().encode(input)]).pipeTo(child.stdin);
  const { code, stdout, stderr } = await child.output();
  const ms = performance.now() - startedAt;
  const decoder = new TextDecoder();
  return { code, ms, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

async function timeReference(command: readonly string[], place: Place): Promise<number> {
  const [program = "", ...args] = command;
  const outcome = await timeOnce(command, place);
  await verify(program, { args, worked: (stdout) => stdout === "" }, outcome);
  return outcome.ms;
}

async function verify(program: string, trial: Trial, { code, stdout, stderr }: Omit<Outcome, "ms">): Promise<void> {
  const expected = trial.code ?? 0;
  if (code === expected && await trial.worked(stdout)) return;
  const fault = code === expected ? "did not do its work" : `exited with status ${code}, not ${expected}`;
  throw new TuskError("failed", `${[program, ...trial.args].join(" ").slice(0, 200)} ${fault}.`, {
    details: outputLines(`${stderr}\n${stdout}`.slice(0, 600)),
  });
}
