// Between the page's files and the toolchain's.
import type { InputFile } from "../../cards/card.js";
import type { Diagnostic, Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import type { NamedContent } from "../project.js";

const MOST_PROBLEMS = 200;
/** Advice that names a command or a flag is no help here. */
const COMMAND_LINE = /(^|\s)(--[a-z]|-I\b|`spectra70 )/;

export async function inputFile({ name, content }: NamedContent): Promise<InputFile> {
  const bytes =
    typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(await content.arrayBuffer());
  return { name, bytes };
}

export function binaryFile(name: string, bytes: Uint8Array): NamedContent {
  return { name, content: new Blob([bytes as Uint8Array<ArrayBuffer>]) };
}

/** As much of the report as the page should show. */
export function problemsOf({ diagnostics }: Report): Diagnostic[] {
  const shown = diagnostics
    .slice(0, MOST_PROBLEMS)
    .map((problem) => ({ ...problem, notes: problem.notes.filter(({ message }) => !COMMAND_LINE.test(message)) }));
  const rest = diagnostics.slice(MOST_PROBLEMS);
  if (rest.length === 0) return shown;
  const severity = rest.some((problem) => problem.severity === "error") ? "error" : "warning";
  return [...shown, { severity, message: `and ${counted(rest.length, "more problem")}`, notes: [] }];
}
