// The one scenario: the recorder plays it on a release, and the tests on today's tusk.
// A recording knows a step by its scene and its command line. So add steps and scenes, and change none.
import { GitHubStandIn } from "../../support/github.ts";
import type { Workspace } from "../../support/workspace.ts";
import type { Program } from "../support/program.ts";
import { agents } from "./agents.ts";
import { backlog } from "./backlog.ts";
import { github } from "./github.ts";
import { knowledge } from "./knowledge.ts";
import { mcp } from "./mcp.ts";
import { Player } from "./player.ts";
import { setup } from "./setup.ts";
import { lastChanges, storage } from "./storage.ts";
import { work } from "./work.ts";

const SCENES = { setup, knowledge, backlog, work, agents, github, mcp, storage, lastChanges };

/** Plays every scene in an empty workspace, which is left as a well-used project. */
export async function play(program: Program, workspace: Workspace) {
  await using standIn = await GitHubStandIn.start();
  Object.assign(workspace.env, standIn.env, { TUSK_ACTOR: "maintainer" });
  const player = new Player(program, workspace, standIn);
  for (const [name, scene] of Object.entries(SCENES)) {
    player.scene = name;
    await scene(player);
  }
  return { answers: player.answers, tools: player.tools };
}
