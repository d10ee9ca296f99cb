import { TuskError } from "./errors.ts";
import { type Message, phrase, tusk } from "./text/phrase.ts";

export interface Limit {
  readonly most: number;
  readonly unit: string;
  /** What to do with input that is past it. */
  readonly hint: Message;
}

export const MIB = 1024 * 1024;

/** The most that tusk takes in, as docs/concepts.md states it. They apply to input, never to what is already stored. */
export const LIMITS = {
  // Looking for duplicates takes time that grows with the square of this.
  summary: { most: 5_000, unit: "characters", hint: "Say it in a line, and keep the detail for a longer field." },
  label: { most: 255, unit: "characters", hint: "Use a word or two, and say the rest in a comment." },
  text: { most: 5_000_000, unit: "characters", hint: "Keep the long part in a file, and give its path in the text." },
  file: { most: 64 * MIB, unit: "bytes", hint: "Check that it is the input you meant, or send it in parts." },
  config: { most: MIB, unit: "bytes", hint: "Remove what is not a setting, or restore the file from git." },
  json: { most: 16_000_000, unit: "characters", hint: "Shorten it, or send it in parts." },
  nesting: { most: 100, unit: "levels", hint: "Flatten it, or close the brackets that were left open." },
  batch: { most: 5_000, unit: "tasks", hint: "Split it into several batches." },
  batchValues: { most: 250_000, unit: "fields and list items", hint: "Split it into several batches." },
  criteria: { most: 1_000, unit: "criteria", hint: "Split it into several tasks." },
  // GitHub takes 65,536. Parsing nested quotations takes time that grows with the square of this.
  issueBody: {
    most: 100_000,
    unit: "characters",
    hint: phrase`Pass only its Failing Test section to: ${tusk("spec extract")}`,
  },
} as const satisfies Record<string, Limit>;

/** A limit as people read it: `5,000 tasks`, `64 MiB`. */
export function describeLimit({ most, unit }: Limit): string {
  if (unit === "bytes" && most % MIB === 0) return `${most / MIB} MiB`;
  return `${most.toLocaleString("en-US")} ${unit}`;
}

export function overLimit(subject: string, limit: Limit): TuskError {
  return new TuskError("invalid", `${subject} is over the limit of ${describeLimit(limit)}.`, { hint: limit.hint });
}

export function requireWithin(amount: number, limit: Limit, subject: string): void {
  if (amount > limit.most) throw overLimit(subject, limit);
}

/** Counts code points, so an emoji is one character, and stops counting at the limit. */
export function isTooLong(text: string, { most }: Limit): boolean {
  if (text.length <= most) return false;
  let offset = 0;
  for (let count = 0; count < most; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset < text.length;
}

export function requireLength(text: string, limit: Limit, subject: string): void {
  if (isTooLong(text, limit)) throw overLimit(subject, limit);
}
