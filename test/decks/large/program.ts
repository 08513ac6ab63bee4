import { workspace } from "../../support/command.js";

/** Runs statements that have R12 for a base, followed by a return and then `data`. Cards are lines, or parted by " / ". */
export function runProgram(code: string, data = "", flags = "", files: Record<string, string | Uint8Array> = {}) {
  const source = `P: CSECT / YREGS / STM 14,12,12(13) / LR 12,15 / USING P,12\n${code}\n LM 14,12,12(13) / BR 14\n${data}`;
  return runSource(`${source}\n END P`, flags, files);
}

export function runSource(source: string, flags = "", files: Record<string, string | Uint8Array> = {}) {
  const here = workspace({ "p.asm": cards(source), ...files });
  return { here, ...here.run(`run p.asm --max-instructions 1000000 ${flags}`.trim()) };
}

/** A statement whose first word ends in a colon has that for its name. */
function cards(source: string): string {
  const statements = source.split(/\n| \/ /).map((statement) => statement.trim());
  return statements.map((text) => (/^\S+: /.test(text) ? text.replace(":", "") : ` ${text}`)).join("\n");
}

export const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join("");
