import done from "../../work/criteria-done.ts";
import add from "./add.ts";
import { finishDeferredCommand, remove, reset, skip, update } from "./edit.ts";
import list from "./list.ts";
import trust from "./trust.ts";

export default [add, list, done, skip, reset, update, trust, remove, finishDeferredCommand];
