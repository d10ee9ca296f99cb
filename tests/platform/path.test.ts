import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { ROOT } from "../../scripts/script.ts";
import * as nodePath from "node:path";
import * as fc from "fast-check";
import { basename, dirname, isAbsolute, join, posix, relative, resolve } from "../../src/platform/path.ts";
import { seeded } from "../support/property.ts";

const path = fc.string({ unit: fc.constantFrom("/", "/", ".", "..", "a", "b.c", "\\", " ", "\n", "é"), maxLength: 8 });
const SETTINGS = seeded(5000);

Deno.test("join and resolve answer as node:path does", () => {
  const property = fc.property(fc.array(path, { maxLength: 4 }), (parts) => {
    assert.equal(join(...parts), nodePath.join(...parts));
    assert.equal(resolve(...parts), nodePath.resolve(...parts));
  });
  fc.assert(property, SETTINGS);
});

Deno.test("normalize, dirname, basename and isAbsolute answer as node:path does", () => {
  const property = fc.property(path, (text) => {
    assert.equal(posix.normalize(text), nodePath.posix.normalize(text));
    assert.equal(dirname(text), nodePath.dirname(text));
    assert.equal(isAbsolute(text), nodePath.isAbsolute(text));
    assert.equal(basename(`${text}.c`, ".c"), nodePath.basename(`${text}.c`, ".c"));
    assert.equal(basename(text), nodePath.basename(text));
  });
  fc.assert(property, SETTINGS);
});

Deno.test("relative answers as node:path does", () => {
  const property = fc.property(path, path, (from, to) => {
    assert.equal(relative(from, to), nodePath.relative(from, to));
  });
  fc.assert(property, SETTINGS);
});

Deno.test("sources use no function of posix that the bundle lacks", () => {
  const sources = globSync(join(ROOT, "src/**/*.ts")).map((file) => Deno.readTextFileSync(file));
  const used = sources.flatMap((source) => source.match(/(?<=\bposix\.)\w+/g) ?? []);
  assert.notEqual(used.length, 0);
  assert.deepEqual(used.filter((name) => !(name in posix)), []);
});
