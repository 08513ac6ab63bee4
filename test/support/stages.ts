// What a stage is given, and what it says.
import { formatDiagnostic } from "../../src/diagnostics/format.js";
import type { Report } from "../../src/diagnostics/report.js";

export const inputFile = (name: string, content: string | Uint8Array) => ({
  name,
  bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
});

/** The report as the command prints it. */
export const told = (report: Report) => report.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("");
