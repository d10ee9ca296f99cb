import assert from "node:assert/strict";
import type { Answer, Step } from "./script.ts";

/** Takes a step that the client must allow and that must work. Returns its output. */
export function* succeeds(step: Step, output = /(?:)/): Generator<Step, string, Answer> {
  const { isError, text } = yield step;
  assert.ok(!isError && output.test(text), `${JSON.stringify(step.input)} should give ${output}, but gave: ${text}`);
  return text;
}

export function* fails(step: Step, reason: RegExp): Generator<Step, void, Answer> {
  const { isError, text } = yield step;
  assert.ok(
    isError && reason.test(text),
    `${JSON.stringify(step.input)} should fail with ${reason}, but gave: ${text}`,
  );
}

/** How often a text stands in what the model was sent. */
export function timesSent({ request }: Answer, text: string) {
  return request.split(text).length - 1;
}
