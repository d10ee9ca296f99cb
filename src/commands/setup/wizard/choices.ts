import type { LibSource } from "../../../core/setup/libs/fetch.ts";
import { KNOWN_LIBS } from "../../../core/setup/libs/known-libs.ts";
import type { FolderSpec } from "../../../core/setup/libs/scaffold.ts";
import type { Settings } from "../../../core/setup/settings/write-settings.ts";
import type { Survey } from "../../../core/setup/wizard/survey.ts";

/** Everything that a run of the wizard will do, settled before the first write. */
export interface Choices {
  settings: Settings;
  /** Null makes none. */
  folders: FolderSpec[] | null;
  /** The libs whose starter tasks are added. */
  libs: Record<string, LibSource>;
  createsRepository: boolean;
}

/** What the flags settled. The dialogue asks about the rest. */
export interface Given {
  settings: Settings;
  folders: FolderSpec[] | null | undefined;
  seed: "none" | "all" | undefined;
}

/** The libs that the config will have once `settings` are written, the project type's own included. */
export function libsAfter(settings: Settings, { config }: Survey): Record<string, LibSource> {
  if (settings.project_libs) return settings.project_libs;
  const builtIn = [...KNOWN_LIBS].filter(([name]) => name === settings.project_type);
  return { ...Object.fromEntries(builtIn), ...config.project_libs };
}
