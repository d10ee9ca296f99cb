import type { Host } from "./context.ts";

/** What a command takes from the process of a server that runs it. Its streams are not among it. */
export type Surroundings = Pick<Host, "cwd" | "env">;

/** The host of a command that a server runs: it reads nothing, and what it prints is kept for the caller. */
export function unattendedHost(surroundings: Surroundings, printed: string[], word?: Host["wordMention"]): Host {
  const keep = (text: string): void => void printed.push(text);
  return {
    get cwd() {
      return surroundings.cwd;
    },
    env: (name) => surroundings.env(name),
    stdinIsTerminal: false,
    stdoutIsTerminal: false,
    readStdin: () => Promise.resolve(new Uint8Array()),
    readLine: () => Promise.resolve(null),
    writeStdout: keep,
    writeStderr: keep,
    wordMention: word,
  };
}
