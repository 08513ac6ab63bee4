import type { Card, InputFile } from "../cards/card.js";
import { readCards } from "../cards/card-file.js";
import type { Report } from "../diagnostics/report.js";

/** Cards that are written under such a name are written as text. */
export const isTextName = (path: string): boolean => /\.(txt|cards|asm)$/i.test(path);

/** Undefined, with an error, if the file is faulty or holds no card. */
export function requireCards(file: InputFile, report: Report): Card[] | undefined {
  const cards = readCards(file, report);
  if (cards?.length !== 0) return cards;
  report.error({ file: file.name }, "the file is empty");
  return undefined;
}
