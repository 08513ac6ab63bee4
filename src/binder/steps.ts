// The order in which linked programs go into memory.
import { endOf } from "./memory.js";
import { type Control, floatFactor, type Item, type Program, transferCount } from "./program.js";

/** A card that stands alone takes the float factor of the program before it. */
export type Step = Program | (Control & { readonly factor: number });

/**
 * The order of the cards, except that a program which is entered before its END card, by XFR or EXECUTE, first gets
 * the subroutines that it refers to. `factor` is the float factor that an earlier load has left.
 */
export function stepsOf(items: readonly Item[], factor = 0): Step[] {
  const movable = subroutinesAmong(items);
  const done = new Set<Program>();
  const steps: Step[] = [];
  let current = factor;
  for (const item of items) {
    if (item.kind === "control") {
      steps.push({ ...item, factor: current });
      continue;
    }
    if (!item.found) current = floatFactor(item, 0);
    const callers = transferCount(item) > 0 ? [item] : [];
    for (const caller of callers) {
      for (const target of caller.targets) {
        if (!target || !movable.has(target.program) || done.has(target.program)) continue;
        done.add(target.program);
        steps.push(target.program);
        callers.push(target.program);
      }
    }
    if (!done.has(item)) steps.push(item);
    done.add(item);
  }
  return steps;
}

/** The programs that can be loaded early without harm: they pass no control, and lie over nothing before them. */
function subroutinesAmong(items: readonly Item[]): Set<Program> {
  const subroutines = new Set<Program>();
  let highest = 0;
  for (const item of items) {
    if (item.kind !== "program") continue;
    if (transferCount(item) === 0 && item.sections.every(({ address }) => address >= highest)) subroutines.add(item);
    for (const section of item.sections) highest = Math.max(highest, endOf(section));
  }
  return subroutines;
}
