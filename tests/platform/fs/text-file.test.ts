import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import assert from "node:assert/strict";
import { decodeLines, decodeText, lineAt, readTextIfPresent, splitLines } from "../../../src/platform/fs/text-file.ts";
import { savedForms } from "../../support/encodings.ts";
import { seeded } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("text reads the same however it was saved", () => {
  for (const [form, bytes] of Object.entries(savedForms("añb\n日本😀"))) {
    assert.deepEqual(splitLines(decodeText(bytes, form)), ["añb", "日本😀"], form);
  }
  assert.equal(decodeText(Uint8Array.of(0x61, 0, 0xe9, 0), "little-endian, no mark"), "aé");
  assert.equal(decodeText(Uint8Array.of(0, 0x61, 0, 0xe9), "big-endian, no mark"), "aé");
  assert.equal(decodeText(new Uint8Array(), "empty"), "");
});

Deno.test("a legacy code page is refused, naming the line", () => {
  assert.throws(() => decodeText(Uint8Array.of(0x61, 0x0a, 0xe9, 0x61), "a.md"), /a\.md is not valid UTF-8 .*line 2/);
});

Deno.test("a missing file is null, and a folder is refused", () => {
  using folder = new Workspace();
  folder.write("a.txt", "\ufeffText");
  assert.equal(readTextIfPresent(folder.path("a.txt")), "Text");
  assert.equal(readTextIfPresent(folder.path("b.txt")), null);
  assert.equal(readTextIfPresent(folder.path("a.txt/b.txt")), null);
  assert.throws(() => readTextIfPresent(folder.root), /is a folder/);
});

Deno.test("lines are counted across every kind of line end", () => {
  assert.deepEqual([-1, 0, 3, 5, 7].map((offset) => lineAt("a\r\nb\rc\nd", offset)), [1, 1, 2, 3, 4]);
});

Deno.test("decodeLines gives the lines of the whole text, wherever a chunk ends", async () => {
  const linesOf = async (bytes: Uint8Array) => {
    let at = 0;
    const read = (most: number) => bytes.subarray(at, at += most);
    return (await Array.fromAsync(decodeLines(read, "The file", { most: 40_000, unit: "bytes", hint: "" }))).flat();
  };
  const ending = fc.string({ unit: fc.constantFrom("\r", "\n", "é", "😀", "a"), maxLength: 8 });
  const property = fc.asyncProperty(
    fc.nat(8),
    ending,
    fc.constantFrom("utf8", "utf16le"),
    async (short, end, encoding) => {
      const text = "x".repeat((encoding === "utf8" ? 32_768 : 16_384) - short) + end;
      assert.deepEqual(await linesOf(Buffer.from(text, encoding)), splitLines(text));
    },
  );
  await fc.assert(property, seeded());
  const damaged = Buffer.concat([Buffer.from("line\r\n".repeat(9000)), Buffer.from([0xff])]);
  await assert.rejects(linesOf(damaged), /not valid UTF-8 text \(line 9001\)/);
  await assert.rejects(linesOf(Buffer.from("x".repeat(70_000))), /Line 1 of The file/);
});
