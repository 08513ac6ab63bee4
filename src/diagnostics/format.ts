import type { Diagnostic, Note, Place } from "./report.js";
import { printable } from "./words.js";

const STYLES = { error: "1;31", warning: "1;35", note: "1;36", place: "1", caret: "1;32" };
const WIDEST_EXCERPT = 160;

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** `pay.asm:41:18`, `pay.obj: card 3`, `system.tap: block 2, card 7`. */
export function formatPlace({ file, line, block, card, column }: Place): string {
  if (line !== undefined) return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
  const parts = [block === undefined ? [] : `block ${block}`, card === undefined ? [] : `card ${card}`].flat();
  return parts.length === 0 ? file : `${file}: ${parts.join(", ")}`;
}

/** The diagnostic as a compiler prints it, with its notes and a last newline. */
export function formatDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const notes = diagnostic.notes.map((note) => paragraph("note", note, paint));
  return paragraph(diagnostic.severity, diagnostic, paint) + notes.join("");
}

function paragraph(kind: "error" | "warning" | "note", { at, message }: Note, paint: Paint): string {
  const place = at === undefined ? "" : `${paint("place", `${printable(formatPlace(at))}:`)} `;
  return `${place}${paint(kind, `${kind}:`)} ${printable(message)}\n${at ? excerpt(at, paint) : ""}`;
}

function excerpt({ text, line, card, column, width = 1 }: Place, paint: Paint): string {
  if (text === undefined) return "";
  const skipped = Math.max(0, (column ?? 0) - WIDEST_EXCERPT + 40);
  const shown = printable(text.slice(skipped, skipped + WIDEST_EXCERPT)).trimEnd();
  const number = String(line ?? card ?? "").padStart(5);
  if (column === undefined) return `${number} | ${shown}\n`;
  const indent = Math.max(0, column - 1 - skipped);
  const carets = "^".repeat(Math.max(1, Math.min(width, shown.length - indent)));
  return `${number} | ${shown}\n${" ".repeat(number.length)} | ${" ".repeat(indent)}${paint("caret", carets)}\n`;
}
