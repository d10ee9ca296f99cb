import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { Plugin } from "rolldown";
import { parseSync, Visitor } from "rolldown/utils";
import { type NpmPackage, withDependencies } from "../../src/dashboard/npm-packages.ts";
import { isWithin } from "../../src/platform/fs/containment.ts";
import * as lightPath from "../../src/platform/path.ts";
import { ROOT } from "../script.ts";

/**
 * Finds npm packages in Deno's cache, at the versions that deno.lock gives each importer. Each importer gets a
 * node_modules of links in `scratch`, so that the bundler's own rules for `exports` apply.
 */
export function packagesFromDenoCache(imported: readonly NpmPackage[], scratch: string): Plugin {
  const importers = [...withDependencies(imported), { localPath: ROOT, dependencies: imported }];
  importers.forEach(({ dependencies }, index) => {
    for (const { name, localPath } of dependencies) {
      const link = join(scratch, String(index), "node_modules", name);
      Deno.mkdirSync(dirname(link), { recursive: true });
      Deno.symlinkSync(localPath, link);
    }
  });
  return {
    name: "packages-from-deno-cache",
    resolveId: {
      filter: { id: /^[@\w]/ },
      async handler(specifier, importer, { kind }) {
        if (importer === undefined || isBuiltin(specifier)) return null;
        const index = importers.findIndex(({ localPath }) => isWithin(importer, localPath));
        const found = await this.resolve(specifier, join(scratch, String(index), "index.js"), { kind });
        // A package may try to require an optional one that is not installed.
        return found ?? (kind === "require-call" ? { id: specifier, external: true } : null);
      },
    },
  };
}

/** Points an import of `node:path` at src/platform/path.ts, unless it names something that only Node's has. */
export function lightPathModule(): Plugin {
  const needsNoMore = (importer: string): boolean =>
    parseSync(importer, Deno.readTextFileSync(importer)).module.staticImports
      .filter(({ moduleRequest }) => moduleRequest.value === "node:path")
      .every(({ entries }) => entries.every(({ importName }) => (importName.name ?? "") in lightPath));
  return {
    name: "light-path",
    resolveId: {
      filter: { id: /^node:path$/ },
      handler(_, importer) {
        const isOwn = importer !== undefined && isWithin(importer, join(ROOT, "src"));
        return isOwn && needsNoMore(importer) ? join(ROOT, "src/platform/path.ts") : null;
      },
    },
  };
}

/** Puts a value in place of the string literal that a source file leaves for it. */
export function stamp(file: string, placeholder: string, value: string): Plugin {
  const literal = JSON.stringify(placeholder);
  return {
    name: `stamp ${file}`,
    transform: {
      filter: { code: literal },
      handler: (code, id) => id === join(ROOT, file) ? code.replace(literal, () => JSON.stringify(value)) : null,
    },
  };
}

/**
 * Before it runs anything, Deno reads every module that an `import()` names by a literal: here, all of them.
 * Behind a call, a chunk is read only when it is needed, so a new command does not slow the others' start.
 */
export function hiddenLazyImports(): Plugin {
  return {
    name: "hidden-lazy-imports",
    renderChunk(code, { fileName, dynamicImports }) {
      if (dynamicImports.length === 0) return null;
      const sources: { start: number; end: number }[] = [];
      new Visitor({ ImportExpression: ({ source }) => void sources.push(source) })
        .visit(parseSync(fileName, code).program);
      return sources.reduceRight((text, { start, end }) => {
        return `${text.slice(0, start)}String(${text.slice(start, end)})${text.slice(end)}`;
      }, code);
    },
  };
}
