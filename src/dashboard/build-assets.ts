import type { Assets } from "./assets.ts";
import { licenceNotices, packagesImportedBy, runDeno, withDependencies } from "./npm-packages.ts";

const SCRIPT = "client/main.tsx";
const STYLES = "styles/main.css";

/** Bundles the browser's sources, which lie beside this file. Only a checkout can do so. */
export async function buildAssets(): Promise<Assets> {
  const bundle = (entry: string): Promise<string> => runDeno("bundle", "--platform=browser", "--minify", entry);
  const [script, styles, packages] = await Promise.all([bundle(SCRIPT), bundle(STYLES), packagesImportedBy(SCRIPT)]);
  return { script, styles, notices: licenceNotices(withDependencies(packages)) };
}
