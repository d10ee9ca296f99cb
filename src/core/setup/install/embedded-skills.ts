// deno-fmt-ignore-file
// Written by scripts/generate-docs.ts from the files in skills/.
import ADDRESS_ISSUE_SKILL from "../../../../skills/address-issue/SKILL.md" with { type: "text" };
import CHAIN_AGENT from "../../../../skills/chain/AGENT.md" with { type: "text" };
import CHAIN_SKILL from "../../../../skills/chain/SKILL.md" with { type: "text" };
import CREATE_TASK_CRITERIA from "../../../../skills/create-task/CRITERIA.md" with { type: "text" };
import CREATE_TASK_DEPENDENCIES from "../../../../skills/create-task/DEPENDENCIES.md" with { type: "text" };
import CREATE_TASK_SKILL from "../../../../skills/create-task/SKILL.md" with { type: "text" };
import GROOM_BACKLOG_SIZING from "../../../../skills/groom-backlog/SIZING.md" with { type: "text" };
import GROOM_BACKLOG_SKILL from "../../../../skills/groom-backlog/SKILL.md" with { type: "text" };
import GROOM_BACKLOG_UNATTENDED from "../../../../skills/groom-backlog/UNATTENDED.md" with { type: "text" };
import INVESTIGATE_SKILL from "../../../../skills/investigate/SKILL.md" with { type: "text" };
import REPORT_TUSK_ISSUE_SKILL from "../../../../skills/report-tusk-issue/SKILL.md" with { type: "text" };
import RESUME_TASK_SKILL from "../../../../skills/resume-task/SKILL.md" with { type: "text" };
import RETRO_LINT_RULES from "../../../../skills/retro/LINT-RULES.md" with { type: "text" };
import RETRO_SIGNALS from "../../../../skills/retro/SIGNALS.md" with { type: "text" };
import RETRO_SKILL from "../../../../skills/retro/SKILL.md" with { type: "text" };
import REVIEW_COMMITS_REVIEWER_PROMPT from "../../../../skills/review-commits/REVIEWER-PROMPT.md" with { type: "text" };
import REVIEW_COMMITS_SKILL from "../../../../skills/review-commits/SKILL.md" with { type: "text" };
import TUSK_INIT_FRESH from "../../../../skills/tusk-init/FRESH.md" with { type: "text" };
import TUSK_INIT_PILLARS from "../../../../skills/tusk-init/PILLARS.md" with { type: "text" };
import TUSK_INIT_SEEDING from "../../../../skills/tusk-init/SEEDING.md" with { type: "text" };
import TUSK_INIT_SKILL from "../../../../skills/tusk-init/SKILL.md" with { type: "text" };
import TUSK_INSIGHTS_SKILL from "../../../../skills/tusk-insights/SKILL.md" with { type: "text" };
import TUSK_LOOP_SKILL from "../../../../skills/tusk-loop/SKILL.md" with { type: "text" };
import TUSK_UPDATE_SKILL from "../../../../skills/tusk-update/SKILL.md" with { type: "text" };
import TUSK_QUERIES from "../../../../skills/tusk/QUERIES.md" with { type: "text" };
import TUSK_SKILL from "../../../../skills/tusk/SKILL.md" with { type: "text" };
import TUSK_TROUBLE from "../../../../skills/tusk/TROUBLE.md" with { type: "text" };
import type { Skills } from "./skills.ts";

export const EMBEDDED_SKILLS: Skills = {
  "address-issue": {
    "SKILL.md": ADDRESS_ISSUE_SKILL,
  },
  "chain": {
    "AGENT.md": CHAIN_AGENT,
    "SKILL.md": CHAIN_SKILL,
  },
  "create-task": {
    "CRITERIA.md": CREATE_TASK_CRITERIA,
    "DEPENDENCIES.md": CREATE_TASK_DEPENDENCIES,
    "SKILL.md": CREATE_TASK_SKILL,
  },
  "groom-backlog": {
    "SIZING.md": GROOM_BACKLOG_SIZING,
    "SKILL.md": GROOM_BACKLOG_SKILL,
    "UNATTENDED.md": GROOM_BACKLOG_UNATTENDED,
  },
  "investigate": {
    "SKILL.md": INVESTIGATE_SKILL,
  },
  "report-tusk-issue": {
    "SKILL.md": REPORT_TUSK_ISSUE_SKILL,
  },
  "resume-task": {
    "SKILL.md": RESUME_TASK_SKILL,
  },
  "retro": {
    "LINT-RULES.md": RETRO_LINT_RULES,
    "SIGNALS.md": RETRO_SIGNALS,
    "SKILL.md": RETRO_SKILL,
  },
  "review-commits": {
    "REVIEWER-PROMPT.md": REVIEW_COMMITS_REVIEWER_PROMPT,
    "SKILL.md": REVIEW_COMMITS_SKILL,
  },
  "tusk-init": {
    "FRESH.md": TUSK_INIT_FRESH,
    "PILLARS.md": TUSK_INIT_PILLARS,
    "SEEDING.md": TUSK_INIT_SEEDING,
    "SKILL.md": TUSK_INIT_SKILL,
  },
  "tusk-insights": {
    "SKILL.md": TUSK_INSIGHTS_SKILL,
  },
  "tusk-loop": {
    "SKILL.md": TUSK_LOOP_SKILL,
  },
  "tusk-update": {
    "SKILL.md": TUSK_UPDATE_SKILL,
  },
  "tusk": {
    "QUERIES.md": TUSK_QUERIES,
    "SKILL.md": TUSK_SKILL,
    "TROUBLE.md": TUSK_TROUBLE,
  },
};
