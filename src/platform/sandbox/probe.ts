import { TuskError } from "../errors.ts";
import type { Isolation } from "./plan.ts";
import { runSandboxed } from "./sandbox.ts";

export type SandboxProbe =
  | { available: true; isolation: Isolation; warnings: string[] }
  | { available: false; reason: string; hint: string | undefined };

/** Whether a real sandbox works here, found by starting one. */
export async function probeSandbox(): Promise<SandboxProbe> {
  const warnings: string[] = [];
  try {
    const warn = (message: string): void => void warnings.push(message);
    const { isolation, code, stderr } = await runSandboxed("true", { timeoutSeconds: 30, maxOutputBytes: 4096, warn });
    if (code === 0) return { available: true, isolation, warnings };
    return { available: false, reason: `bash does not run in the sandbox: ${stderr.trim()}`, hint: undefined };
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind === "interrupted") throw error;
    return { available: false, reason: [error.message, ...error.details].join(" "), hint: error.hint?.toString() };
  }
}
