import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stepsOf } from "../../../../src/core/agents/hooks/shell-script.ts";
import { shellQuote } from "../../../../src/platform/text/shell-quote.ts";
import { seeded } from "../../../support/property.ts";

Deno.test("quoted text is one word, whatever it holds", () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), (words) => {
      assert.deepEqual(stepsOf(words.map(shellQuote).join(" ")), [{ words }]);
    }),
    seeded(),
  );
});

Deno.test("a script is scanned to its end, however malformed", () => {
  const unit = fc.constantFrom(..."a2 \n\r\t\u00a0'\"`$()<>&|;#\\-");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 60, size: "max" }), (script) => {
      assert.deepEqual(stepsOf(`first;${script}`)[0], { words: ["first"] });
    }),
    seeded(),
  );
});
