import { codexSandboxHint } from "../../../core/agents/codex-sandbox.ts";
import { diagnose, type Diagnosis } from "../../../core/setup/doctor/diagnose.ts";
import { EMBEDDED_SKILLS } from "../../../core/setup/install/embedded-skills.ts";
import { planInstall } from "../../../core/setup/install/install.ts";
import type { Plan } from "../../../core/setup/install/plan.ts";
import { gitHubAddress } from "../../../platform/github/address.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { findToken } from "../../exchange/github/token.ts";
import { unknownCommand } from "../../catalog.ts";

export default defineCommand({
  name: "doctor",
  summary: "Check the set-up, and say how to mend what is wrong",
  details: "Checks git, the config, the database, skills, hooks and permissions, PATH, the sandbox and GitHub " +
    "credentials. Changes nothing and sends no request. Prints {ok, findings: [{check, status, message, mend}]}, " +
    "where status is ok, warning or fault. Exits 1 when there is a fault.",
  example: "tusk doctor",
  writes: false,
  output: "auto",
  async run(_input, context) {
    let plan: Promise<Plan> | undefined;
    const diagnosis = await diagnose({
      get paths() {
        return context.paths;
      },
      searchPath: context.env("PATH") ?? "",
      plan: () => plan ??= planInstall(context.paths, { skills: EMBEDDED_SKILLS }).then((install) => install.plan),
      unknownCommand,
      async gitHub() {
        const address = gitHubAddress(context.env("GITHUB_API_URL"));
        return { address, tokenSource: (await findToken(context, address))?.source ?? null };
      },
    });
    for (const finding of diagnosis.findings.filter(({ status }) => status !== "ok")) {
      finding.mend = codexSandboxHint(finding.message, (name) => context.env(name))?.toString() ?? finding.mend;
    }
    return { json: diagnosis, text: () => render(diagnosis), exitCode: diagnosis.ok ? 0 : 1 };
  },
});

function render({ findings }: Diagnosis): string {
  const width = Math.max(...findings.map(({ check }) => check.length));
  const row = (status: string, check: string, text: string): string => {
    return `${status.padEnd("warning".length)}  ${check.padEnd(width)}  ${oneLine(text)}`;
  };
  const lines = findings.flatMap(({ check, status, message, mend }) => {
    const finding = row(status === "fault" ? "FAULT" : status, check, message);
    return mend === null ? [finding] : [finding, row("", "", `mend: ${mend}`)];
  });
  const count = (wanted: string): string => plural(findings.filter(({ status }) => status === wanted).length, wanted);
  return [...lines, "", `${count("fault")}, ${count("warning")}.`].join("\n");
}
