import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { browserTest, list, showView, titles } from "../support/browser.ts";
import { Workspace } from "../support/workspace.ts";

// browserTest also fails on any console error, uncaught error, or request that leaves the page.

async function dashboardOf(workspace: Workspace): Promise<string> {
  return (await workspace.json("dashboard", "--no-open")).path;
}

/** Task 1 is done, 2 in progress, 3 and 4 blocked, and 5 ready. */
async function shop() {
  const workspace = await Workspace.create();
  await workspace.task("Store carts", "--domain", "api");
  await workspace.task("Create orders", "--domain", "api", "--priority", "High");
  await workspace.task("Build the checkout", "--domain", "web", "--priority", "High");
  await workspace.task("Email a receipt", "--domain", "api");
  await workspace.task("Fix the café menu", "--domain", "web");
  await workspace.ok("deps", "add", 2, 1);
  await workspace.ok("deps", "add", 3, 2);
  for (
    const statement of [
      "UPDATE tasks SET status = 'Done', closed_reason = 'completed', closed_at = datetime('now') WHERE id = 1",
      "UPDATE tasks SET status = 'In Progress' WHERE id = 2",
      "INSERT INTO external_blockers (task_id, description) VALUES (4, 'Sender not verified')",
      "INSERT INTO code_reviews (task_id, status) VALUES (2, 'changes_requested')",
      "INSERT INTO review_comments (review_id, comment, file_path, line_start) VALUES (1, 'A race', 'orders.ts', 48)",
      `INSERT INTO task_sessions (task_id, started_at, ended_at, cost_dollars, model) VALUES
        (1, '2026-01-05 10:00:00', '2026-01-05 11:00:00', 2.5, 'large'),
        (2, '2026-01-06 10:00:00', '2026-01-06 11:00:00', NULL, 'unpriced'),
        (5, '2026-01-07 10:00:00', '2026-01-07 11:00:00', 0.001, 'small')`,
    ]
  ) workspace.sql(statement);
  return workspace;
}

async function numberedSteps(count: number) {
  const workspace = await Workspace.create();
  workspace.sql(`
    WITH RECURSIVE step (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM step WHERE id < ${count})
    INSERT INTO tasks (id, summary) SELECT id, 'Step ' || id FROM step`);
  return workspace;
}

browserTest("the dashboard shows a project", async (open, test) => {
  using workspace = await shop();
  const path = await dashboardOf(workspace);

  await test.step("each task is in its column, and a blocked one says by what", async () => {
    const page = await open(path);
    assert.deepEqual(await titles(page, "Ready"), ["Fix the café menu"]);
    assert.deepEqual(await titles(page, "In progress"), ["Create orders"]);
    assert.deepEqual(await titles(page, "Done"), ["Store carts"]);
    assert.equal(await page.getByRole("button", { name: "New task" }).count(), 0);
    assert.deepEqual(
      await list(page, "Blocked").locator(".card-holds").allTextContents(),
      ["Waits for #2 Create orders", "Blocker: Sender not verified"],
    );
  });

  await test.step("search and filters narrow the board, and outlast a reload", async () => {
    const page = await open(path);
    const search = page.getByRole("searchbox");
    for (
      const [text, found] of [["MENU cafe", "Fix the café menu"], ["why: email", "Email a receipt"], [
        "task-4",
        "Email a receipt",
      ], ["#1", "Store carts"]]
    ) {
      await search.fill(text);
      assert.deepEqual(await titles(page), [found]);
    }
    await search.fill("no such words");
    assert.ok(await page.getByText("No task matches").isVisible());
    await page.getByRole("button", { name: "Clear" }).click();
    assert.equal(await page.getByRole("status").textContent(), "5 tasks");

    await page.getByLabel("Domain").selectOption("web");
    await page.getByLabel("Priority").selectOption("High");
    await page.reload();
    assert.deepEqual(await titles(page), ["Build the checkout"]);
    assert.equal(await page.getByLabel("Domain").inputValue(), "web");
    assert.equal(await page.getByRole("status").textContent(), "1 of 5 tasks");
  });

  await test.step("the keyboard alone finds, opens and closes a task", async () => {
    const page = await open(path);
    await page.keyboard.type("/orders");
    const focused = page.locator(".card:focus");
    for (let presses = 0; presses < 12 && await focused.count() === 0; presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    assert.ok(await page.getByRole("dialog", { name: "Create orders" }).isVisible());
    assert.match(await list(page, "Acceptance criteria").innerText(), /Done: Create orders/);
    assert.match(await list(page, "Reviews").innerText(), /changes requested.*A race.*orders\.ts:48/s);
    assert.match(await list(page, "History").innerText(), /To Do → In Progress/);

    await page.keyboard.press("Escape");
    await page.waitForURL(/#search=orders$/);
    assert.equal(await focused.locator(".card-title").textContent(), "Create orders");
  });

  await test.step("a task links to its dependencies, and Back returns", async () => {
    const page = await open(path);
    await list(page, "In progress").getByRole("link").click();
    await list(page, "Needed by").getByRole("link").click();
    assert.ok(await page.getByRole("dialog", { name: "Build the checkout" }).isVisible());
    await page.goBack();
    await page.getByRole("dialog", { name: "Create orders" }).getByText("Show in the graph").click();
    assert.equal(await page.locator(".node:focus .card-title").textContent(), "Create orders");
    assert.deepEqual(await titles(page), ["Store carts", "Create orders", "Build the checkout"]);
    assert.equal(await page.locator(".edge").count(), 2);
  });

  await test.step("the charts show neither an unknown nor a tiny cost as zero", async () => {
    const page = await open(path);
    await showView(page, "Charts");
    assert.deepEqual(
      await list(page, "Cost by model").getByRole("listitem").allTextContents(),
      ["large$2.50", "small<$0.01", "unpricedunknown"],
    );
    assert.doesNotMatch(await page.locator("main").innerText(), /\$0\.00/);
    const weeks = await page.locator(".week-bar").allTextContents();
    assert.deepEqual(weeks.sort(), ["0", "0", "0", "0", "0", "0", "0", "1"]);
  });

  await test.step("the colours follow the system until they are switched", async () => {
    const background = (page: Page) => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background(await open(path, { colorScheme: "light" }));
    const page = await open(path, { colorScheme: "dark" });
    assert.notEqual(await background(page), light);
    await page.getByRole("button", { name: "Switch between light and dark" }).click();
    assert.equal(await background(page), light);
  });
});

browserTest("awkward text neither runs nor breaks the dashboard's layout", async (open, test) => {
  const markup = `</script><!-- <img src=x onerror="document.title='run'"><u>$&</u>${"W".repeat(150)}`;
  using workspace = await shop();
  for (
    const statement of [
      "UPDATE tasks SET summary = ?1, description = ?1, domain = ?1, assignee = ?1",
      "UPDATE acceptance_criteria SET criterion = ?1, verification_spec = ?1",
      "UPDATE external_blockers SET description = ?1",
      "UPDATE review_comments SET comment = ?1, file_path = ?1",
      "UPDATE task_sessions SET model = ?1",
      "INSERT INTO task_progress (task_id, note) VALUES (2, ?1)",
    ]
  ) workspace.sql(statement, markup);
  const path = await dashboardOf(workspace);

  for (const width of [320, 900]) {
    await test.step(`at ${width} pixels`, async () => {
      const page = await open(path, { viewport: { width, height: 700 } });
      const check = async (selector: string) => {
        assert.ok((await page.locator(selector).textContent())?.includes(markup));
        assert.equal(await page.locator("img, u").count(), 0);
        const overflow = await page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
        assert.equal(overflow, 0);
        assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width);
      };
      for (const view of ["Graph", "Charts", "Agents", "Board"]) {
        await showView(page, view);
        await check("main");
      }
      await list(page, "In progress").getByRole("link").click();
      await check("dialog");
      assert.equal(await page.locator("dialog h2").textContent(), markup);
    });
  }
});

browserTest("an empty dashboard gives a command that adds the first task", async (open) => {
  using workspace = await Workspace.create();
  const empty = await open(await dashboardOf(workspace));
  assert.ok(await empty.getByRole("heading", { name: "No tasks yet" }).isVisible());
  const words = (await empty.locator("pre").innerText()).match(/"[^"]*"|\S+/g) ?? [];
  await workspace.ok(...words.slice(1).map((word) => word.replaceAll('"', "")));

  const page = await open(await dashboardOf(workspace));
  assert.deepEqual(await titles(page, "Ready"), ["Add a changelog"]);
  assert.doesNotMatch(await page.locator("main").innerText(), /\$0|NaN/);
  await showView(page, "Graph");
  assert.ok(await page.getByText("No dependencies yet").isVisible());
});

browserTest("a chain of 2,000 tasks is shown a part at a time, even with a cycle in it", async (open) => {
  using workspace = await numberedSteps(2000);
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) SELECT id, id - 1 FROM tasks WHERE id > 1");
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1995, 2000), (1999, 2000)");
  const page = await open(await dashboardOf(workspace));

  assert.equal((await titles(page, "Blocked")).length, 25);
  await page.getByRole("button", { name: "Show more (1,974 left)" }).click();
  assert.equal((await titles(page, "Blocked")).length, 50);

  await showView(page, "Graph");
  assert.deepEqual(await titles(page), Array.from({ length: 40 }, (_, index) => `Step ${index + 1}`));
  await page.getByRole("link", { name: "1 more" }).click();
  assert.equal(await page.locator(".node:focus .card-title").textContent(), "Step 41");
  await page.getByRole("searchbox").fill("#2000");
  assert.deepEqual(await page.locator(".node:not(.faded) .card-title").allTextContents(), ["Step 2000"]);
});

browserTest("a task with more dependents than the graph draws lists them all", async (open) => {
  using workspace = await numberedSteps(100);
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) SELECT id, 1 FROM tasks WHERE id > 1");
  const page = await open(await dashboardOf(workspace));
  await showView(page, "Graph");
  const overflow = () => page.locator(".graph-scroll").evaluate((box) => box.scrollHeight - box.clientHeight);
  assert.ok(await overflow() > 1000);
  await page.getByRole("button", { name: "Shrink to fit" }).click();
  assert.ok(await overflow() <= 1);
  await page.getByRole("button", { name: "Full size" }).click();
  await page.getByRole("link", { name: "60 more" }).click();
  assert.equal(await list(page, "Needed by").getByRole("link").count(), 99);
});

browserTest("the dashboard shows parents, labels and comments", async (open) => {
  using workspace = await Workspace.create();
  await workspace.ok("add", "Restore the boat", "--label", "Wood");
  await workspace.ok("add", "Sand the hull", "--parent", 1, "--label", "wood");
  await workspace.ok("add", "Wind the clock");
  await workspace.ok("comment", 1, "<b>Oak</b> only");
  const page = await open(await dashboardOf(workspace));
  await page.getByRole("combobox", { name: "Label" }).selectOption({ index: 1 });
  assert.deepEqual(await titles(page), ["Sand the hull", "Restore the boat"]);
  assert.match(await list(page, "Blocked").innerText(), /0\/1 subtasks/);
  await list(page, "Blocked").locator(".card").click();
  assert.match(await list(page, "Comments").textContent(), /<b>Oak<\/b> only/);
  await list(page, "Subtasks").getByRole("link").click();
  assert.match(await list(page, "Part of").textContent(), /TASK-1 Restore the boat/);
});
