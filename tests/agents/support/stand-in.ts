import { Conversations, type Scripts } from "./script.ts";

export type ServerEvent = { type: string } & Record<string, unknown>;

/** One vendor's API: the path that takes requests, and the events that answer one. */
export interface Protocol {
  path: string;
  reply(request, conversations: Conversations, id: string): Promise<ServerEvent[]>;
}

/** A scripted model on loopback. */
export class StandIn {
  readonly conversations: Conversations;
  readonly #server: Deno.HttpServer<Deno.NetAddr>;

  constructor(protocol: Protocol, scripts: Scripts) {
    this.conversations = new Conversations(scripts);
    this.#server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
      if (request.method !== "POST" || new URL(request.url).pathname !== protocol.path) {
        return new Response(null, { status: 404 });
      }
      const id = crypto.randomUUID().replaceAll("-", "");
      const events = await protocol.reply(await request.json(), this.conversations, id);
      const body = events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join("");
      return new Response(body, { headers: { "content-type": "text/event-stream", "request-id": `req_${id}` } });
    });
  }

  get url() {
    return `http://127.0.0.1:${this.#server.addr.port}`;
  }

  [Symbol.asyncDispose]() {
    return this.#server.shutdown();
  }
}
