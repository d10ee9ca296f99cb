import type { Assets } from "./assets.ts";
import { licenceNotices, packagesImportedBy, runDeno, withDependencies } from "./npm-packages.ts";

const SCRIPT = "client/main.tsx";
const STYLES = "styles/main.css";

/** Bundles the browser's sources, which lie beside this file. Only a checkout can do so. */
export async function buildAssets(): Promise<Assets> {
  const bundle = (entry: string): Promise<string> => runDeno("bundle", "--platform=browser", "--minify", entry);
  // One at a time: on a new machine each would download esbuild to the same place, and one could find it half there.
  const script = await bundle(SCRIPT);
  const [styles, packages] = await Promise.all([bundle(STYLES), packagesImportedBy(SCRIPT)]);
  return { script, styles, notices: licenceNotices(withDependencies(packages)) };
}
