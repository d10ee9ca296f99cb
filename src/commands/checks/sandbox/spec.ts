import extract from "./spec-extract.ts";
import run from "./spec-run.ts";

export default [extract, run];
