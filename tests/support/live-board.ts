import { unattendedHost } from "../../src/commands/unattended-host.ts";
import { serve } from "../../src/web/serve.ts";
import type { Workspace } from "./workspace.ts";

/** The live board's real server for a workspace, inside the test's own process. */
export async function liveBoard(workspace: Workspace) {
  const server = await serve(unattendedHost({ cwd: workspace.root, env: (name) => workspace.env[name] }, []), 0);
  const headers = {
    authorization: `Bearer ${new URL(server.url).searchParams.get("token")}`,
    "content-type": "application/json",
  };
  const ask = async (path: string, init: RequestInit = {}) => {
    const response = await fetch(new URL(path, server.url), { headers, redirect: "manual", ...init });
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, json: () => JSON.parse(text) };
  };
  return {
    ...server,
    headers,
    ask,
    get: async (path: string) => (await ask(`/api/${path}`)).json(),
    run: async (command: string, input: object) => {
      return (await ask("/api/run", { method: "POST", body: JSON.stringify({ command, input }) })).json();
    },
  };
}

/** Waits for something that another process or a browser is about to do. */
export async function eventually<Value>(look: () => Value | Promise<Value>): Promise<Value> {
  for (let tries = 1;; tries++) {
    try {
      return await look();
    } catch (error) {
      if (tries === 600) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
