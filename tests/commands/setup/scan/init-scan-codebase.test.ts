import assert from "node:assert/strict";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

async function domainsOf(workspace: Workspace) {
  const { detected_domains } = await workspace.json("init-scan-codebase");
  return detected_domains.map((domain: { name: string }) => domain.name).join(" ");
}

Deno.test("a domain takes its best confidence and every signal, and high comes first", async () => {
  using workspace = new Workspace();
  for (const path of ["Docs/a", "routes/a", "packages/file"]) workspace.write(path, "");
  workspace.write("package.json", '{"dependencies":{"express":"5"},"devDependencies":{"express":"5"}}');
  assert.deepEqual(await workspace.json("init-scan-codebase"), {
    manifests: ["package.json"],
    detected_domains: [
      { name: "api", confidence: "high", signals: ["dependency express in package.json", "folder routes/"] },
      { name: "docs", confidence: "medium", signals: ["folder Docs/"] },
    ],
  });
});

const MANIFESTS = [
  ["package.json", '{"name":"react","devDependencies":{"prisma":"6","click":"1"}}', "database"],
  ["pyproject.toml", '[project]\nname = "torch"\ndependencies = ["FastAPI[standard]>=0.1"] # "click"\n', "api"],
  ["pyproject.toml", '[tool.poetry.group.dev.dependencies]\nscikit_learn = "*"\n', "data"],
  ["setup.py", 'setup(name="torch", install_requires=["a[b]", "flask"], extras_require={"click": ["x"]})', "api"],
  ["setup.cfg", "[metadata]\nname = torch\n[options]\ninstall_requires =\n  typer>=1\n  # flask\n", "cli"],
  ["requirements.txt", "# flask\npandas==2\n", "data"],
  ["Cargo.toml", '[dependencies.web]\npackage = "axum"\n[workspace.dependencies]\nclap = "4"\n', "api cli"],
  ["go.mod", "module a/gin\nrequire (\n\ta.io/b/echo/v4 v4.0.0\n\tgorm.io/gorm v1.0.0 // indirect\n)\n", "api"],
  ["go.mod", "module x\nrequire github.com/urfave/cli/v2 v2.27.0\nexclude (\n\ta.io/gin v1.0.0\n)\n", "cli"],
  ["Gemfile", "gem 'devise'\n# gem 'rails'\n", "auth"],
  ["pom.xml", "<artifactId>picocli</artifactId><!-- <artifactId>hibernate-core</artifactId> -->", "cli"],
  ["build.gradle.kts", 'implementation("org.hibernate:hibernate-core:6")', "database"],
] as const;

Deno.test("dependencies are read from each manifest, however it was saved", async () => {
  for (const [name, text, expected] of MANIFESTS) {
    using workspace = new Workspace();
    for (const [form, bytes] of Object.entries(savedForms(text))) {
      Deno.writeFileSync(workspace.path(name), bytes);
      assert.equal(await domainsOf(workspace), expected, `${name} as ${form}`);
    }
  }
});

Deno.test("a broken manifest is listed and warned about, and the others still count", async () => {
  using workspace = new Workspace();
  workspace.write("package.json", '{\n"dependencies": ');
  workspace.write("Cargo.toml", "\n[dependencies");
  workspace.write("Gemfile", "gem 'devise'");
  const { code, stderr, json } = await workspace.run(["init-scan-codebase"]);
  assert.equal(code, 0);
  assert.deepEqual(json().manifests, ["package.json", "Cargo.toml", "Gemfile"]);
  assert.equal(json().detected_domains[0].name, "auth");
  assert.match(stderr, /package\.json.*line 2.*\n.*Cargo\.toml.*line 2/);
});

Deno.test("the root must be a folder", async () => {
  using workspace = new Workspace();
  workspace.write("sub/Makefile", "");
  assert.deepEqual((await workspace.json("init-scan-codebase", "sub")).manifests, ["Makefile"]);
  assert.match(await workspace.fails(2, "init-scan-codebase", "nowhere"), /No such folder: nowhere/);
  assert.match(await workspace.fails(2, "init-scan-codebase", "sub/Makefile"), /is not a folder/);
});
