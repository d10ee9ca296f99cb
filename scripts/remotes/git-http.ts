/** Serves the repositories in a folder on loopback, through git's own CGI program. */
export function serveGit(folder: string): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname, search } = new URL(request.url);
    const header = (name: string): string => request.headers.get(name) ?? "";
    const body = await request.bytes().catch(() => null);
    if (body === null) return new Response(null, { status: 400 });
    const env = {
      PATH: Deno.env.get("PATH") ?? "",
      GIT_PROJECT_ROOT: folder,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: header("git-protocol"),
      REMOTE_USER: "tusk",
      REQUEST_METHOD: request.method,
      PATH_INFO: pathname,
      QUERY_STRING: search.slice(1),
      CONTENT_TYPE: header("content-type"),
      CONTENT_LENGTH: `${body.length}`,
      HTTP_CONTENT_ENCODING: header("content-encoding"),
    };
    const streams = { stdin: "piped", stdout: "piped", stderr: "null" } as const;
    const backend = new Deno.Command("git", { args: ["http-backend"], env, clearEnv: true, ...streams }).spawn();
    const [{ stdout }] = await Promise.all([
      backend.output(),
      new Blob([body]).stream().pipeTo(backend.stdin).catch(() => {}),
    ]);

    const [head = ""] = new TextDecoder().decode(stdout.subarray(0, 2000)).split("\r\n\r\n", 1);
    const headers = new Headers(head.split("\r\n").map((line) => line.split(": ", 2)));
    return new Response(stdout.subarray(head.length + 4), {
      status: parseInt(headers.get("status") ?? "200"),
      headers,
    });
  });
}
