import assert from "node:assert/strict";
import { savedForms } from "../../support/encodings.ts";
import { Workspace } from "../../support/workspace.ts";

async function detect(files: Record<string, string | Uint8Array>) {
  using workspace = new Workspace();
  for (const [path, content] of Object.entries(files)) workspace.write(path, content);
  const { command, confidence } = await workspace.json("test-detect");
  return `${command}, ${confidence}`;
}

const VITEST = '{\n"devDependencies": {"vitest": "1", "jest": "1"}\n}\n';

Deno.test("test-detect knows each kind of project", async () => {
  const cases: [Record<string, string>, string][] = [
    [{ "bun.lock": "", "yarn.lock": "", "package.json": VITEST }, "bun run vitest, high"],
    [{ "pnpm-lock.yaml": "" }, "pnpm test, high"],
    [{ "yarn.lock": "", "package.json": '{"scripts": {"test": "jest --ci"}}' }, "yarn test, high"],
    [{ "bun.lock": "", "package.json": '{"scripts": {"test": "tsc && vitest"}}' }, "bun run test, high"],
    [
      { "package.json": '{"scripts": {"test": "echo no test specified"}, "dependencies": {"jest": "1"}}' },
      "npx jest, medium",
    ],
    [{ "pyproject.toml": "", ".venv/bin/pytest": "" }, ".venv/bin/pytest, high"],
    [{ "package-lock.json": "", "package.json": "{}" }, "npm test, high"],
    [{ "package.json": "null", "go.mod": "" }, "npm test, low"],
    [{ "package.json": '{ // note\n"dependencies": {"jest": "1",}}' }, "npx jest, medium"],
    [{ "Pipfile.lock": "", "setup.py": "" }, "pytest, high"],
    [{ "Cargo.toml": "" }, "cargo test, high"],
    [{ "Gemfile.lock": "" }, "bundle exec rspec, low"],
    [{ "makefile": "all:\ntest: all\n" }, "make test, low"],
    [{ "Makefile": "pretest:\n", "go.mod/x": "" }, "null, none"],
    [{ "deno.jsonc": '{ // note\n"tasks": {"test": "deno test -R",}}' }, "deno task test, high"],
    [{ "deno.json": "{}" }, "deno test, medium"],
    [{ "pom.xml": "" }, "mvn test, high"],
    [{ "pom.xml": "", "mvnw": "" }, "sh ./mvnw test, high"],
    [{ "build.gradle.kts": "" }, "gradle test, high"],
    [{ "App.csproj": "" }, "dotnet test, high"],
    [{ "App.csproj": "", "Bob's $app.sln": "" }, "dotnet test './Bob'\\''s $app.sln', medium"],
    [{ "Package.swift": "" }, "swift test, high"],
  ];
  for (const [files, expected] of cases) assert.equal(await detect(files), expected);
});

Deno.test("manifests read alike however they were saved", async () => {
  for (const bytes of Object.values(savedForms(VITEST))) {
    assert.equal(await detect({ "package.json": bytes }), "npx vitest, medium");
  }
  for (const bytes of Object.values(savedForms("test:\n\ttrue\n"))) {
    assert.equal(await detect({ "Makefile": bytes }), "make test, low");
  }
});

Deno.test("test-detect falls back to the repository's top, warns of a broken manifest, and checks DIR", async () => {
  using workspace = await Workspace.create();
  for (const path of ["settings.gradle", "gradlew", "docs/a.md", "web/package.json"]) workspace.write(path, "{");
  Deno.chmodSync(workspace.path("gradlew"), 0o755);
  assert.equal(
    (await workspace.run(["test-detect"], { cwd: workspace.path("docs") })).json().command,
    "./gradlew test",
  );
  assert.equal((await workspace.json("test-detect", "docs")).command, null);
  const broken = await workspace.run(["test-detect", "web"]);
  assert.equal(broken.json().command, "npm test");
  assert.match(broken.stderr, /package.json is not valid JSON/);
  assert.match(await workspace.fails(2, "test-detect", "nowhere"), /Not a folder: nowhere/);
});
