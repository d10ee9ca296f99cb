import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Prices } from "../../../../src/core/cost/prices.ts";
import { sumUsage } from "../../../../src/core/cost/totals.ts";
import { characterCount, StringClipper } from "../../../../src/core/cost/transcripts/clip-strings.ts";
import { Ledger } from "../../../../src/core/cost/transcripts/ledger.ts";
import { seeded } from "../../../support/property.ts";
import { at, jsonl, reply, writeInHome } from "../../../support/transcripts.ts";
import { Workspace } from "../../../support/workspace.ts";

const ALWAYS = { from: 0, to: Infinity };
const utf8 = (text: string) => new TextEncoder().encode(text);

/** A field that mostly has its proper shape, and otherwise anything at all. */
function mostly(proper: fc.Arbitrary<unknown>) {
  return fc.oneof({ arbitrary: proper, weight: 5 }, fc.jsonValue({ maxDepth: 1 }), fc.constant("\0\ud800"));
}
const oneOf = (...values: unknown[]) => mostly(fc.constantFrom(...values));
const shape = (fields: Record<string, fc.Arbitrary<unknown>>) => mostly(fc.record(fields));
const count = oneOf(0, 7, 5000, -1, 0.5, 1e308);
const id = oneOf("a", "b", "c");
const usage = shape({ input_tokens: count, cached_input_tokens: count, output_tokens: count, cache_creation: id });
const timestamp = oneOf(at(1), at(2), "2026-02-30T10:00:00Z");
const block = shape({ type: oneOf("tool_use", "tool_result", "text"), id, name: id, text: id, is_error: oneOf(true) });
const claudeLine = shape({
  type: oneOf("assistant", "user"),
  timestamp,
  requestId: id,
  message: shape({ model: oneOf("claude-opus-5"), usage, content: mostly(fc.array(block, { maxLength: 3 })) }),
});
const codexLine = shape({
  type: oneOf("event_msg", "response_item", "turn_context"),
  timestamp,
  payload: shape({
    type: oneOf("token_count", "function_call", "function_call_output", "user_message"),
    info: shape({ total_token_usage: usage, last_token_usage: usage }),
    model: id,
    message: id,
    output: oneOf("Exit code: 1"),
  }),
});
const anyLine = fc.oneof(
  { arbitrary: fc.oneof(claudeLine, codexLine).map((line) => utf8(JSON.stringify(line))), weight: 6 },
  fc.uint8Array({ maxLength: 40 }),
);

Deno.test("whatever lines surround a request, reading ends, finds it, and gives sane numbers", () => {
  using workspace = new Workspace();
  const report = { note() {}, warn: assert.fail };
  const property = fc.property(fc.array(anyLine, { maxLength: 25, size: "max" }), (lines) => {
    const bytes = [utf8("{}"), ...lines, utf8(jsonl([reply("known", 9)])), ...lines].flatMap((line) => [...line, 10]);
    using ledger = new Ledger([writeInHome(workspace, "t.jsonl", new Uint8Array(bytes))], ALWAYS, report);
    assert.equal([...ledger.requests(ALWAYS)].filter(({ key }) => key === "known").length, 1);

    const { totals } = sumUsage(ledger.requests(ALWAYS), new Prices({})) ?? assert.fail();
    assert.ok(Number.isSafeInteger(totals.tokens_in) && totals.tokens_in >= 1000);
    assert.ok(Number.isSafeInteger(totals.tokens_out) && totals.tokens_out >= 100);
    assert.ok(totals.cost_dollars === null || (Number.isFinite(totals.cost_dollars) && totals.cost_dollars > 0));
    assert.ok([...ledger.paidCalls(ALWAYS)].every((call) => call.call_count >= 1));
    assert.ok(Number.isSafeInteger(ledger.prompts(ALWAYS).tokens));
    assert.ok(ledger.toolErrors([ALWAYS]).every(({ sample }) => typeof sample === "string"));
  });
  fc.assert(property, seeded());
});

Deno.test("clipping keeps JSON valid, short strings whole and every length known, however it is cut up", () => {
  const unit = fc.string({ unit: fc.constantFrom("a", '"', "\\", "\n", "\x01", "é", "😀", "u"), minLength: 1 });
  const text = fc.tuple(unit, fc.integer({ min: 0, max: 900 })).map(([part, times]) => part.repeat(times));
  const property = fc.property(fc.array(text), fc.integer({ min: 1, max: 3000 }), (texts, pieceLength) => {
    const json = JSON.stringify(texts);
    const clipper = new StringClipper();
    let clipped = "";
    for (let start = 0; start < json.length; start += pieceLength) {
      clipped += clipper.push(json.slice(start, start + pieceLength));
    }
    const results: string[] = JSON.parse(clipped);
    assert.deepEqual(results.map(characterCount), texts.map((original) => [...original].length));
    assert.ok(
      results.every((result, index) => result.length < 2100 && (result === texts[index] || result.length > 1000)),
    );
  });
  fc.assert(property, seeded(100));
});

Deno.test("a request with a huge string counts; a line that stays huge is skipped with a warning", () => {
  using workspace = new Workspace();
  const path = writeInHome(workspace, "t.jsonl", [
    { image: "A".repeat(5e6), ...reply("r1", 1) },
    { numbers: new Array(2e6).fill(1), ...reply("r2", 2) },
    reply("r3", 3),
  ]);
  const warnings: string[] = [];
  using ledger = new Ledger([path], ALWAYS, { note() {}, warn: (message) => warnings.push(message) });
  assert.deepEqual([...ledger.requests(ALWAYS)].map(({ key }) => key), ["r1", "r3"]);
  assert.match(warnings.join(), /Skipped 1 line/);
});

Deno.test("every request of a long transcript comes back once, oldest first", () => {
  using workspace = new Workspace();
  const keys = Array.from({ length: 350 }, (_, second) => `r${second}`);
  const path = writeInHome(workspace, "t.jsonl", keys.map((key, second) => reply(key, second)).reverse());
  using ledger = new Ledger([path], ALWAYS, { note() {}, warn: assert.fail });
  for (const length of [0, 100, 350]) {
    const window = { from: 0, to: Date.parse(at(length - 1)) };
    assert.deepEqual([...ledger.requests(window)].map(({ key }) => key), keys.slice(0, length));
  }
});
