// Diagnostics as a list. A place in one of the user's files is a button that leads there.
import { formatPlace } from "../../diagnostics/format.js";
import type { Diagnostic, Note, Place } from "../../diagnostics/report.js";
import { printable } from "../../diagnostics/words.js";
import { button, type Child, element } from "./dom.js";

/** Gives the action that shows a place, if it can be shown. */
type Guide = (at: Place) => (() => void) | undefined;

export function problemList(problems: readonly Diagnostic[], guide?: Guide): HTMLElement | undefined {
  const said = (kind: string, { at, message }: Note): Child[] => {
    const place = at && printable(formatPlace(at));
    const action = at && guide?.(at);
    const link = action ? button(place, action, { class: "link" }) : place && element("code", {}, place);
    return [element("b", {}, kind), " ", link, " ", printable(message)];
  };
  const items = problems.map((problem) => {
    const notes = problem.notes.map((note) => element("div", { class: "note" }, ...said("note", note)));
    return element("li", { class: problem.severity }, ...said(problem.severity, problem), ...notes);
  });
  return items.length > 0 ? element("ul", { class: "problems" }, ...items) : undefined;
}

/** The build and the machine both assemble the source, and so find the same faults in it. */
export function distinct(problems: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(problems.map((problem) => [JSON.stringify([problem.message, problem.at]), problem])).values()];
}
