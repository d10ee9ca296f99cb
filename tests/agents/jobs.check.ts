import assert from "node:assert/strict";
import { assertShipped, CART, jsonIn } from "./support/cart.ts";
import { claudeStandIn } from "./support/claude.ts";
import { codexStandIn } from "./support/codex.ts";
import { succeeds } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { type Answer, shell, writeFile } from "./support/script.ts";

const CLIENTS = [
  { agent: "claude", startStandIn: claudeStandIn, prompts: ["<command-args>1", "<command-args>2"] },
  { agent: "codex", startStandIn: codexStandIn, prompts: ["$tusk 1", "$tusk 2"] },
];

for (const { agent, startStandIn, prompts } of CLIENTS) {
  Deno.test(`loop --jobs 2 has two of ${agent} at work at once, each on the claim that it was given`, async () => {
    using machine = await Machine.create(`${CART}; tusk add 'Print the receipt' --criteria 'It prints'
      tusk config set loop.agent ${agent}`);
    await machine.sh("tusk init --unattended");
    const arrivals = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];

    const work = (id: number) =>
      async function* ({ request }: Answer) {
        assert.match(request, /Begin Work on a Task/);
        arrivals[id - 1].resolve();
        await Promise.all(arrivals.map(({ promise }) => promise));
        const { workspace_path: folder, criteria } = jsonIn(yield* succeeds(shell(`tusk start ${id} --skill tusk`)));
        yield* succeeds(writeFile(`${folder}/fix-${id}.sh`, "echo 0\n"));
        yield* succeeds(shell(`git add fix-${id}.sh`));
        yield* succeeds(shell(`tusk commit ${id} 'Total it' fix-${id}.sh --criteria ${criteria[0].id}`));
        const review = jsonIn(yield* succeeds(shell(`tusk review begin ${id}`))).review_id;
        yield* succeeds(writeFile(`${folder}/tusk/drafts/review.json`, '{"decision": "approve"}'));
        yield* succeeds(shell(`tusk review submit ${review} --file tusk/drafts/review.json`), /"next":"done"/);
        yield* succeeds(shell(`tusk finish ${id} --format markdown`), /Done \/ completed/);
        yield* succeeds(shell(`tusk show ${id}`), /Done/);
      };
    await using standIn = startStandIn(machine, { [prompts[0]]: work(1), [prompts[1]]: work(2) });
    const { code, stdout, stderr } = await machine.run("tusk", ["loop", "--jobs", "2", "--json"]);
    standIn.conversations.requireFinished(stdout + stderr + await machine.sh("cat tusk/logs/*.log"));

    assert.equal(code, 0, stderr);
    await assertShipped(machine, 1, 2);
    for (const job of JSON.parse(stdout).tasks) {
      assert.deepEqual([job.outcome, job.workspace_path, job.cost_dollars > 0], ["done", null, true], stdout);
    }
    assert.equal(await machine.sh(`tusk "SELECT count(*) FROM task_sessions"; git worktree list | wc -l`), "2\n1");
  });
}
