import assert from "node:assert/strict";
import * as fc from "fast-check";
import { matchOne } from "../../../../src/core/search/duplicates/match-one.ts";
import { matchedCharacters } from "../../../../src/core/search/duplicates/matched-characters.ts";
import { normalizer, rounded } from "../../../../src/core/search/duplicates/measure.ts";
import { SimilarityIndex } from "../../../../src/core/search/duplicates/similarity-index.ts";
import { seeded } from "../../../support/property.ts";

const normalize = normalizer(["Deferred", "C++"]);
const points = (text: string) => Int32Array.from(Array.from(text), (character) => character.codePointAt(0) ?? 0);

/** The measure as its definition reads, with no shortcut. */
function plainMatched(a: Int32Array, b: Int32Array): number {
  let [inA, inB, longest] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      let length = 0;
      while (i + length < a.length && a[i + length] === b[j + length]) length++;
      if (length > longest) [inA, inB, longest] = [i, j, length];
    }
  }
  if (longest === 0) return 0;
  const left = plainMatched(a.subarray(0, inA), b.subarray(0, inB));
  return left + longest + plainMatched(a.subarray(inA + longest), b.subarray(inB + longest));
}

function plainSimilarity(a: string, b: string) {
  const total = points(a).length + points(b).length;
  const characters = total === 0 ? 1 : 2 * plainMatched(points(a), points(b)) / total;
  const words = (text: string) => new Set(text.split(" ").map((word) => word.replace(/^\/+/, "")));
  return 0.7 * characters + 0.3 * (words(a).intersection(words(b)).size / words(a).union(words(b)).size);
}

const word = fc.oneof(
  fc.constantFrom("fix", "/fix", "the", "login", "logout", "bug", "página", "🚀", "/", "a", "authentication"),
  fc.string({ unit: fc.constantFrom(..."abcdeé"), minLength: 1, maxLength: 6 }),
);

/** Edits of one text, so that many pairs lie near any threshold. */
const family = fc.tuple(
  fc.array(word, { maxLength: 16, size: "max" }),
  fc.array(fc.array(fc.tuple(fc.nat(16), fc.nat(2), fc.array(word, { maxLength: 2 })), { maxLength: 3 })),
).map(([base, variants]) =>
  variants.map((edits) => edits.reduce((words, [at, cut, added]) => words.toSpliced(at, cut, ...added), base))
    .map((words) => words.join(" "))
);
const backlog = fc.array(family, { minLength: 1, maxLength: 3 }).map((families) => families.flat());

Deno.test("the index and the single check give what measuring every pair gives, at any threshold", () => {
  let matchCount = 0;
  const anyThreshold = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const property = fc.property(backlog, anyThreshold, fc.nat(), (texts, chosen, pick) => {
    const index = new SimilarityIndex(texts);
    texts.forEach((text, position) => {
      const earlier = texts.slice(0, position);
      const scores = earlier.map((other) => plainSimilarity(text, other));
      // A pair's own score is the threshold at which a bound that is slightly off would show.
      for (const threshold of [chosen, 0.82, scores[pick % position] ?? 1]) {
        const expected = scores.flatMap((score, index) =>
          score >= threshold ? [{ index, similarity: rounded(score) }] : []
        );
        assert.deepEqual(index.matchesBefore(position, threshold), expected);
        const single = matchOne(text, [...earlier.keys()], (key) => earlier[key]?.toUpperCase() ?? "", {
          threshold,
          normalize,
        });
        assert.deepEqual(single.map(({ item, similarity }) => ({ index: item, similarity })), expected);
        matchCount += expected.length;
      }
    });
  });
  fc.assert(property, seeded(150));
  assert.ok(matchCount > 1000);
});

Deno.test("texts of too many words to index meet those that are indexed, in either order", () => {
  const words = Array.from({ length: 36 }, (_, index) => `word${index}`);
  const texts = [30, 36, 28, 33, 31].map((count) => words.slice(0, count).join(" "));
  const index = new SimilarityIndex(texts);
  assert.deepEqual(texts.map((_, position) => index.matchesBefore(position, 0.82).length), [0, 1, 2, 3, 4]);
});

Deno.test("long texts match the same characters as the definition, ties included", () => {
  const piece = fc.tuple(fc.stringMatching(/^[abc]{1,4}$/), fc.integer({ min: 1, max: 6 }));
  const text = fc.array(piece, { minLength: 35, maxLength: 50 })
    .map((pieces) => points(pieces.map(([unit, times]) => unit.repeat(times)).join("")));
  fc.assert(fc.property(text, text, (a, b) => matchedCharacters(a, b) === plainMatched(a, b)), seeded(60));
});

Deno.test("very long and repetitive texts are measured whole", () => {
  assert.equal(matchedCharacters(points("a".repeat(30_000)), points("ab".repeat(15_000))), 15_000);
  const text = Array.from({ length: 5000 }, (_, index) => `w${index}`).join(" ");
  const [match] = matchOne(text, [text.replace("w2500", "other")], (item) => item, { threshold: 0.82, normalize });
  assert.equal(match?.similarity, 1);
});

Deno.test("normalising drops known leading tags only", () => {
  assert.equal(normalize(" [deferred] [ab-12][C++]  Fix\tLOGIN \n bug "), "fix login bug");
  assert.equal(normalize("[Urgent] [Deferred] Fix it."), "[urgent] [deferred] fix it.");
});

Deno.test("an exact half rounds to the even digit", () => {
  assert.deepEqual([0.8125, 0.9375, 0.8126, 1, 0].map(rounded), [0.812, 0.938, 0.813, 1, 0]);
});
