export type LineState = "up" | "down" | "silent";

/** A port on loopback that passes connections on to another, and can be made to fail as a network does. */
export class Relay {
  /** `down` drops each new connection. `silent` takes it and never answers. */
  state: LineState = "up";
  /** Hears what a client sends. Once it returns true, the server's next answer is dropped with the connection. */
  losesReplyTo: (sent: string) => boolean = () => false;
  readonly #listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  readonly #open = new Set<Deno.Conn>();
  readonly #serving: Promise<unknown>;

  constructor(target: number) {
    this.#serving = this.#accept(target);
  }

  get port(): number {
    return this.#listener.addr.port;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#listener.close();
    this.#drop(...this.#open);
    await this.#serving;
  }

  async #accept(target: number): Promise<unknown> {
    const passing: Promise<void>[] = [];
    for await (const client of this.#listener) {
      this.#open.add(client);
      if (this.state === "down") this.#drop(client);
      if (this.state === "up") passing.push(this.#pass(client, target));
    }
    return Promise.all(passing);
  }

  async #pass(client: Deno.TcpConn, target: number): Promise<void> {
    const server = await Deno.connect({ hostname: "127.0.0.1", port: target });
    this.#open.add(server);
    for (const end of [client, server]) end.setNoDelay(true);
    let isReplyLost = false;
    const copy = async (from: Deno.Conn, to: Deno.Conn): Promise<void> => {
      const writer = to.writable.getWriter();
      for await (const bytes of from.readable) {
        if (from === server && isReplyLost) return;
        if (from === client) isReplyLost ||= this.losesReplyTo(new TextDecoder().decode(bytes));
        await writer.write(bytes);
      }
    };
    const copies = [copy(client, server), copy(server, client)].map((each) => each.catch(() => {}));
    await Promise.race(copies);
    this.#drop(client, server);
    await Promise.all(copies);
  }

  #drop(...connections: Deno.Conn[]): void {
    for (const connection of connections) {
      this.#open.delete(connection);
      try {
        connection.close();
      } catch {
        // Its stream has closed it already.
      }
    }
  }
}
