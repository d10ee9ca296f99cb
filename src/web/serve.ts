import { basename } from "node:path";
import { type BoardServer, Context, type Host } from "../commands/context.ts";
import { unattendedHost } from "../commands/unattended-host.ts";
import { taskDetails, tasksMentioning } from "../core/reports/board/details.ts";
import type { Project } from "../core/store/project.ts";
import { pageAssets } from "../dashboard/assets.ts";
import { pageFrame } from "../dashboard/page.ts";
import { messageOf, TuskError } from "../platform/errors.ts";
import { flag, phrase } from "../platform/text/phrase.ts";
import { isSecret, newSecret, Refusal, requireLocal, requireToken } from "./access.ts";
import { describeProblem, runAction } from "./actions.ts";
import { syncInBackground } from "./background-sync.ts";
import { BoardFeed } from "./board-feed.ts";
import { readJsonBody } from "./read-body.ts";

const MOST_SEARCH_WORDS = 32;

/** Starts the live board's server. Disposing of it lets the changes that are under way end. */
export async function serve(host: Host, wantedPort: number): Promise<BoardServer> {
  const { paths } = new Context(host, { writes: false });
  const frame = await pageFrame(basename(paths.root), await pageAssets(), { isLive: true });
  const feed = new BoardFeed(paths, withProject);
  const token = newSecret();
  let ticket = newSecret();
  let changing: Promise<unknown> = Promise.resolve();

  /** Each request opens the project afresh, so an edited config or a restored database counts at once. */
  async function withProject<T>(read: (project: Project) => T | Promise<T>): Promise<T> {
    using context = new Context(unattendedHost(host, []), { writes: false });
    return await read(await context.project());
  }

  /** One change at a time, in the order in which they came. */
  function inOrder<T>(change: () => Promise<T>): Promise<T> {
    const done = changing.then(change).finally(() => feed.invalidate());
    changing = done.catch(() => {});
    return done;
  }

  async function answer(request: Request): Promise<Response> {
    requireLocal(request, server.addr.port);
    const url = new URL(request.url);
    const query = url.searchParams;
    if (url.pathname === "/open" && isSecret(query.get("ticket"), ticket)) {
      ticket = newSecret();
      return new Response(null, { status: 303, headers: { location: `/?token=${token}` } });
    }
    requireToken(request, url, token);
    switch (`${request.method} ${url.pathname}`) {
      case "GET /":
        return new Response(frame.beforeData + frame.afterData, {
          headers: { "content-type": "text/html; charset=utf-8" },
        });
      case "GET /api/board":
        return Response.json(await feed.changesSince(Number(query.get("since")) || 0));
      case "GET /api/task":
        return Response.json(
          await withProject(({ db }) => db.read(() => taskDetails(db, Number(query.get("id")) || 0))),
        );
      case "GET /api/search": {
        const words = query.getAll("word").slice(0, MOST_SEARCH_WORDS);
        return Response.json(await withProject(({ db }) => db.read(() => tasksMentioning(db, words))));
      }
      case "POST /api/run": {
        const body = await readJsonBody(request);
        return Response.json(await inOrder(() => runAction(body, host)));
      }
      default:
        throw new Refusal(404, "The board has no such page.");
    }
  }

  const stopping = new AbortController();
  const server = listen(wantedPort, stopping.signal, async (request) => {
    return withSafeHeaders(await answer(request).catch(failureResponse), frame.policy);
  });
  const syncing = syncInBackground(host);
  const origin = `http://127.0.0.1:${server.addr.port}`;
  return {
    url: `${origin}/?token=${token}`,
    oneTimeUrl: `${origin}/open?ticket=${ticket}`,
    async [Symbol.asyncDispose]() {
      stopping.abort();
      await changing;
      await syncing[Symbol.asyncDispose]();
    },
  };
}

function listen(port: number, signal: AbortSignal, handler: Deno.ServeHandler): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: "127.0.0.1", port, signal, onListen() {} }, handler);
  } catch (cause) {
    const problem = cause instanceof Deno.errors.AddrInUse ? "it is in use" : messageOf(cause);
    throw new TuskError("refused", `Cannot listen on port ${port} of 127.0.0.1: ${problem}.`, {
      hint: phrase`Name another with ${flag("port")}, or leave that out to take a free one.`,
      cause,
    });
  }
}

function failureResponse(error: unknown): Response {
  if (error instanceof Refusal) return new Response(`${error.message}\n`, { status: error.status });
  const { message, hint = "" } = describeProblem(error);
  return new Response(`${message} ${hint}\n`, { status: 500 });
}

function withSafeHeaders(response: Response, policy: string): Response {
  const headers = {
    "content-security-policy": `${policy}; frame-ancestors 'none'`,
    "cache-control": "no-store",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    // With no-referrer, a browser may send the page's own changes with the origin null.
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
  };
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}
