import assert from "node:assert/strict";
import { Prices, roundDollars } from "../../../src/core/cost/prices.ts";

const PLAIN = { is_fast: 0, is_us_only: 0, web_searches: 0 };
const NO_TOKENS = { input: 0, cache_write_5m: 0, cache_write_1h: 0, cache_read: 0, output: 0 };

function request(model: string, tokens: object, day = "2026-12-01") {
  return { key: "", at: Date.parse(day), model, is_main: 1, context_window: null, ...PLAIN, ...NO_TOKENS, ...tokens };
}

Deno.test("a model is priced by its exact name, the request's day and the size of its context", () => {
  const prices = new Prices({});
  assert.equal(prices.dollars(request("claude-opus-4-8-20260101[1m]", { input: 1e6 })), 5);
  assert.equal(prices.dollars(request("claude-opus-4-99", { input: 1e6 })), null);
  assert.equal(prices.dollars(request("constructor", { input: 1e6 })), null);
  assert.equal(prices.dollars(request("claude-sonnet-5-5", { cache_read: 1e6 }, "2026-10-06")), 0.2);
  assert.equal(prices.dollars(request("claude-sonnet-5-5", { cache_read: 1e6 }, "2026-10-07")), 0.1);
  assert.equal(prices.dollars(request("claude-haiku-5-5", { input: 100_000 })), 0.01);
  assert.equal(prices.dollars(request("claude-haiku-5-5", { input: 200_000 })), 0.1);
});

Deno.test("the config overrides single rates, adds models and names aliases", () => {
  const models = { "claude-opus-4-8": { output: 1 }, "Local": { input: 0, output: 2, context_window: 8000 } };
  const prices = new Prices({ pricing: { models, aliases: { "gateway/opus": "claude-opus-4-8" } } });
  assert.equal(prices.dollars(request("gateway/opus", { input: 1e6, output: 1e6 })), 6);
  assert.equal(prices.dollars(request("local", { input: 1e6, output: 1e6 })), 2);
  assert.equal(prices.dollars(request("local", { cache_read: 1 })), null);
  assert.equal(prices.contextWindow("local"), 8000);
});

Deno.test("a provider's name for a model gets the vendor's price", () => {
  const prices = new Prices({});
  const names = {
    "us.anthropic.claude-sonnet-4-5-20250929-v1:0": "claude-sonnet-4-5",
    "arn:aws:bedrock:eu-west-1:1:inference-profile/global.anthropic.claude-opus-4-6-v1[1m]": "claude-opus-4-6",
    "publishers/anthropic/models/claude-haiku-4-5@20251001": "claude-haiku-4-5",
    "Anthropic.Claude-Opus-5": "claude-opus-5",
    "openai/gpt-5-2025-08-07": "gpt-5",
  };
  for (const [model, name] of Object.entries(names)) {
    assert.equal(prices.nameOf(model), name);
    assert.ok(prices.dollars(request(model, { input: 1e4 })) > 0, model);
  }
  assert.equal(prices.nameOf("my-gateway/opus"), "my-gateway/opus");
});

Deno.test("fast mode, US-only inference, long GPT requests, cache writes and web searches cost more", () => {
  const cost = (model: string, usage: object) => roundDollars(new Prices({}).dollars(request(model, usage)));
  assert.equal(cost("claude-opus-5-6", { input: 1e6, is_fast: 1 }), 8);
  assert.equal(cost("claude-opus-4-6", { input: 1e6, is_fast: 1 }), 30);
  assert.equal(cost("claude-sonnet-5-6", { input: 1e6, is_fast: 1 }), 2);
  assert.equal(cost("claude-opus-5-6", { input: 1e6, is_us_only: 1, web_searches: 3 }), 4.43);
  assert.equal(cost("gpt-5.5", { input: 272_000, output: 1000 }), 1.39);
  assert.equal(cost("gpt-5.5", { input: 200_000, cache_read: 200_000, output: 1000 }), 2.245);
  assert.equal(cost("gpt-5.6", { cache_write_5m: 1e5 }), 0.5);
  assert.equal(cost("gpt-5.2-codex", { cache_write_5m: 1e5 }), 0.175);
});

Deno.test("only a model later than its whole family borrows a price, as an estimate until the config gives one", () => {
  const priced = (model: string, models = {}) => {
    const [prices, usage] = [new Prices({ pricing: { models } }), request(model, { input: 1e5 })];
    return [prices.dollars(usage), prices.isEstimate(usage)];
  };
  assert.deepEqual(priced("claude-opus-99"), [priced("claude-opus-5-6")[0], true]);
  assert.deepEqual(priced("gpt-99.1-sol"), [0.2, true]);
  assert.deepEqual(priced("claude-opus-5-6"), [0.4, false]);
  assert.deepEqual(priced("claude-opus-99", { "claude-opus-99": { input: 1 } }), [0.1, false]);
  for (const model of ["claude-opus-5-2", "claude-ballad-9", "gpt-99-pro"]) {
    assert.deepEqual(priced(model), [null, false]);
  }
});
