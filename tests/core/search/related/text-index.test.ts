import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TextIndex } from "../../../../src/core/search/related/text-index.ts";
import { camelCaseParts, splitWords } from "../../../../src/platform/text/words.ts";
import { seeded } from "../../../support/property.ts";

Deno.test("words lose accents and width, and part where the script changes", () => {
  assert.deepEqual(splitWords("Re\u0301sumé: ＡＰＩ-v2"), ["Resume", "API", "v2"]);
  assert.deepEqual(splitWords("修复login页面、データ हिन्दी"), ["修复", "login", "页面", "データ", "हिन्दी"]);
  assert.deepEqual(camelCaseParts("parseHTTPHeader"), ["parse", "HTTP", "Header"]);
});

Deno.test("the same work is found through endings, typos, identifiers, accents and unspaced scripts", () => {
  const cases = [
    ["Retry failed uploads", "uploading retries"],
    ["Document authentication", "autentication"],
    ["Crash in parseHttpHeader", "http header parsing"],
    ["Réparer l'écran", "ECRAN"],
    ["修复登录页面的错误", "登录失败"],
    ["パスワードを再設定する", "ﾊﾟｽﾜｰﾄﾞ変更"],
    ["결제가 실패합니다", "결제 오류"],
  ];
  const index = new TextIndex(cases.map(([text]) => text));
  cases.forEach(([, query], place) => assert.equal(index.rank(query, 1)[0]?.index, place, query));
  assert.deepEqual(index.rank("zzz", 5), []);
});

Deno.test("a text scores 1 against itself, and a query leaves no trace in the index", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" })).map((rest) => `word ${rest}`);
  fc.assert(
    fc.property(fc.array(text, { minLength: 1 }), text, text, (texts, earlier, query) => {
      const index = new TextIndex(texts);
      assert.ok(Math.abs(index.rank(texts[0], 1)[0].score - 1) < 1e-4);
      index.rank(earlier, 3);
      const rounded = (from: TextIndex) => from.rank(query, 3).map(({ score }) => score.toFixed(6));
      assert.deepEqual(rounded(index), rounded(new TextIndex(texts)));
      assert.deepEqual(index.rank(query, 2), index.rank(query, 100).slice(0, 2));
    }),
    seeded(),
  );
});
