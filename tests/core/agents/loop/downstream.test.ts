import assert from "node:assert/strict";
import * as fc from "fast-check";
import { downstreamDepths, shareADependent } from "../../../../src/core/agents/loop/downstream.ts";
import { seeded } from "../../../support/property.ts";

const IDS = [1, 2, 3, 4, 5, 6, 7];
const id = fc.constantFrom(...IDS);

/** The fewest links from `start` to each task it reaches, by relaxing every link until nothing can change. */
function distances(start: number, links: [number, number][]) {
  const found = IDS.map((task) => (task === start ? 0 : Infinity));
  for (const _ of IDS) for (const [from, to] of links) found[to - 1] = Math.min(found[to - 1], found[from - 1] + 1);
  return found;
}

Deno.test("the walks agree with brute force on any graph, cycles included", () => {
  const heads = fc.uniqueArray(id, { minLength: 1, maxLength: 4 });
  const property = fc.property(fc.array(fc.tuple(id, id), { maxLength: 12 }), heads, (links, heads) => {
    const dependents = new Map(IDS.map((task) => [task, links.filter(([from]) => from === task).map(([, to]) => to)]));
    const fromEach = heads.map((head) => distances(head, links));
    const toEach = IDS.map((task) => fromEach.map((found) => found[task - 1]));

    const depths = IDS.map((task) => [task, Math.min(...toEach[task - 1])] as const);
    assert.deepEqual(downstreamDepths(heads, dependents), new Map(depths.filter(([, depth]) => depth < Infinity)));
    const isShared = toEach.some((lengths) => lengths.filter((length) => length > 0 && length < Infinity).length > 1);
    assert.equal(shareADependent(heads, dependents), isShared);
  });
  fc.assert(property, seeded());
});
