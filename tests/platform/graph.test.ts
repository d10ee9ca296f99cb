import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cycleThrough, depthsFrom, edgesOnCycles, findCycles, successorsOf } from "../../src/platform/graph.ts";
import { seeded } from "../support/property.ts";

const ends = (edge) => edge;
const graphs = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 14 });

/** The fewest edges from one node to another, by trying every length in turn. */
function distance(edges, from, to) {
  let reached = [from];
  for (let length = 0; length <= edges.length; length++) {
    if (reached.includes(to)) return length;
    reached = edges.filter(([start]) => reached.includes(start)).map(([, end]) => end);
  }
}

Deno.test("every search agrees with a brute-force distance", () => {
  const property = fc.property(graphs, (edges) => {
    const next = successorsOf(edges, ends);
    const cyclic = edges.filter(([from, to]) => distance(edges, to, from) !== undefined);
    assert.deepEqual(edgesOnCycles(edges, ends), cyclic);
    assert.equal(findCycles(edges, ends).length > 0, cyclic.length > 0);
    for (const [from, to] of edges) {
      const back = distance(edges, to, from);
      assert.equal(depthsFrom([to], next).get(from), back);
      assert.equal(cycleThrough(from, to, next)?.length, back === undefined ? undefined : back + 2);
    }
    for (const { edge, nodes } of findCycles(edges, ends)) {
      assert.deepEqual([nodes[0], nodes[1], nodes.at(-1)], [edge[0], edge[1], edge[0]]);
      assert.ok(nodes.slice(1).every((node, index) => [...next(nodes[index])].includes(node)));
    }
  });
  fc.assert(property, seeded());
});

Deno.test("a ring of 50,000 nodes is one cycle, and does not overflow the stack", () => {
  const ring = Array.from({ length: 50_000 }, (_, node) => [node, (node + 1) % 50_000]);
  assert.deepEqual(findCycles(ring, ends).map(({ nodes }) => nodes.length), [50_001]);
});
