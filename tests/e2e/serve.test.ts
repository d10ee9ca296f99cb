import assert from "node:assert/strict";
import { browserTest, list, showView, titles } from "../support/browser.ts";
import { BuiltTusk } from "../support/built.ts";
import { eventually, liveBoard } from "../support/live-board.ts";
import { Workspace } from "../support/workspace.ts";

Deno.test("tusk serve prints its address, refuses a port that is taken, and ends on Ctrl-C", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add login");
  const tusk = await BuiltTusk.in(workspace);
  const server = new Deno.Command(tusk.executable, { args: ["serve"], cwd: workspace.root, stdout: "piped" }).spawn();
  const output = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
  try {
    const { url } = JSON.parse((await output.read()).value);
    const [, port, token] = /^http:\/\/127\.0\.0\.1:(\d+)\/\?token=([0-9a-f]{32})$/.exec(url);
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const body = JSON.stringify({ command: "add", input: { summary: "Paint the shed" } });
    assert.equal((await (await fetch(new URL("/api/run", url), { method: "POST", headers, body })).json()).ok, true);
    assert.equal((await (await fetch(new URL("/api/board", url), { headers })).json()).cards.length, 2);
    assert.match(await tusk.fails(2, "serve", "--port", port), /port \d+ of 127.0.0.1: it is in use[^]*--port/);
  } finally {
    server.kill("SIGINT");
    await output.cancel();
  }
  assert.equal((await server.status).code, 0);
});

browserTest("the live board", async (open, test) => {
  using workspace = await Workspace.create();
  for (const summary of ["Store carts", "Create orders", "Email a receipt"]) await workspace.task(summary);
  await using board = await liveBoard(workspace);
  const page = await open(board.url, { viewport: { width: 1400, height: 900 }, reducedMotion: "reduce" });
  const card = (id: number) => page.locator(`.card[data-task="${id}"]`);
  const shows = (column: string, expected: string[]) =>
    eventually(async () => assert.deepEqual(await titles(page, column), expected));
  const stored = (sql: string, expected: unknown[]) =>
    eventually(() => assert.deepEqual(workspace.sql(sql).flat(), expected));
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const enter = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const closeSheet = async () => {
    await press("Close");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  };

  await test.step("shows another process's changes, and releases its claim", async () => {
    await shows("Ready", ["Store carts", "Create orders", "Email a receipt"]);
    await workspace.ok("start", 2, "--agent", "backend");
    await shows("In progress", ["Create orders"]);
    await showView(page, "Agents");
    await workspace.ok("progress", 2, "--next-steps", "Number the orders");
    await eventually(async () => {
      assert.match(
        await list(page, "Claims").innerText(),
        /backend.*feature\/TASK-2-.*0\/1 criteria.*Number the orders/s,
      );
    });
    await press("Release claim");
    await page.getByText("Nobody is at work").waitFor();
    await stored("SELECT DISTINCT status FROM tasks", ["To Do"]);
    await showView(page, "Board");
  });

  await test.step("the keyboard moves between cards, reprioritises and undoes", async () => {
    await page.keyboard.type("jjj+++");
    await shows("Ready", ["Email a receipt", "Store carts", "Create orders"]);
    await stored("SELECT priority FROM tasks WHERE id = 3", ["Highest"]);
    await page.keyboard.press("5");
    await shows("Ready", ["Store carts", "Create orders", "Email a receipt"]);
    assert.equal(await page.locator(".card:focus .card-title").textContent(), "Email a receipt");
    await page.keyboard.type("uu");
    await stored("SELECT priority FROM tasks WHERE id = 3", ["High"]);
  });

  await test.step("a card that is dropped on a priority, or on a card, takes that priority", async () => {
    await shows("Ready", ["Email a receipt", "Store carts", "Create orders"]);
    await card(2).dragTo(card(3));
    await shows("Ready", ["Create orders", "Email a receipt", "Store carts"]);
    await card(1).hover();
    await page.mouse.down();
    await page.mouse.move(700, 600, { steps: 3 });
    await page.getByRole("group", { name: "Priorities" }).getByText("Lowest").hover();
    await page.mouse.up();
    await stored("SELECT priority FROM tasks ORDER BY id", ["Lowest", "High", "High"]);
  });

  await test.step("a task is edited in its panel", async () => {
    await card(1).click();
    await press("Edit the title");
    await enter("Title", "Keep carts");
    await page.getByRole("dialog", { name: "Keep carts" }).waitFor();
    await page.getByLabel("Size").selectOption("XL");
    await enter("Add a label", "money");
    await enter("Add a criterion", "A cart outlasts a restart");
    await enter("Add a dependency", "receipt");
    await enter("Choose a parent", "#2");
    await page.getByLabel("Write a comment").fill("Use the old table");
    await press("Comment");
    await list(page, "Comments").getByText("Use the old table").waitFor();
    const { complexity, labels, parent_id } = await workspace.json("edit", 1, "--domain", "api");
    assert.deepEqual([complexity, labels, parent_id], ["XL", ["money"], 2]);
    await stored("SELECT depends_on_id FROM task_dependencies", [3]);
    await list(page, "Acceptance criteria").getByText("A cart outlasts a restart").waitFor();
  });

  await test.step("a refused edit says why, and keeps what was typed", async () => {
    await list(page, "Depends on").getByRole("link").click();
    await page.getByRole("dialog", { name: "Email a receipt" }).waitFor();
    await enter("Add a dependency", "1");
    assert.match(await page.getByRole("alert").innerText(), /cycle/);
    await press("Edit the title");
    await enter("Title", "x".repeat(5001));
    await page.getByRole("alert").getByText("over the limit of 5,000 characters").waitFor();
    assert.equal((await page.getByLabel("Title", { exact: true }).inputValue()).length, 5001);
    await press("Cancel");
    await stored("SELECT count(*) FROM task_dependencies UNION ALL SELECT summary FROM tasks WHERE id = 3", [
      1,
      "Email a receipt",
    ]);
  });

  await test.step("a draft outlasts a reload, and shows another's change before it replaces it", async () => {
    await press("Edit the description");
    await page.getByLabel("Description", { exact: true }).fill("Mine");
    await workspace.ok("edit", 3, "--description", "Theirs");
    await page.reload();
    await page.getByRole("alert").getByText("Theirs").waitFor();
    await press("Replace it");
    await stored("SELECT description FROM tasks WHERE id = 3", ["Mine"]);
    await closeSheet();
  });

  await test.step("a new task is checked for a duplicate, and markup in it stays text", async () => {
    const markup = `<img src=x onerror="document.title='run'"></script><u>$&</u>`;
    await page.keyboard.press("n");
    await enter("Title", "Email a receipt");
    await page.getByRole("button", { name: "Add it anyway" }).waitFor();
    for (const label of ["Description", "Acceptance criteria", "Labels"]) {
      await page.getByLabel(label, { exact: true }).fill(markup);
    }
    await enter("Title", markup);
    await card(4).click();
    assert.equal(await list(page, "Labels").innerText(), markup);
    assert.equal(await page.locator("dialog h2").textContent(), markup);
    assert.deepEqual([await page.locator("img, u").count(), await page.title()], [0, "repo · tusk"]);
  });

  await test.step("deferred and dropped tasks are set aside, and an objective narrows the board", async () => {
    await press("Drop");
    await page.getByRole("button", { name: "Reopen" }).waitFor();
    await closeSheet();
    await workspace.ok("edit", 3, "--deferred");
    await shows("Ready", []);
    assert.deepEqual(await titles(page, "Done"), []);
    await press("Deferred 1");
    await shows("Deferred", ["Email a receipt"]);

    workspace.sql("INSERT INTO objectives (summary) VALUES ('Open the shop')");
    workspace.sql("INSERT INTO objective_tasks (objective_id, task_id) VALUES (1, 1), (1, 2), (1, 4)");
    await page.getByRole("button", { name: /Open the shop\s*1\/3/ }).click();
    assert.equal(await page.getByRole("status").textContent(), "3 of 4 tasks");
    await page.getByRole("searchbox").fill("OLD table");
    await eventually(async () => assert.deepEqual(await titles(page), ["Keep carts"]));
  });
  await page.close();
});
