/** "1 card", "2 cards". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "65,536". Done by hand, since the first call of toLocaleString costs more than a small assembly. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "A, B and C". */
export function listed(items: readonly (string | number)[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** A message as the opening of a sentence. */
export function capitalized(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** Replaces, one for one, the characters by which a file could steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => (character === "\t" ? " " : "·"));
}

/** Lines of aligned columns, two blanks apart. Numbers go to the right. */
export function tabulate(rows: readonly (readonly (string | number)[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, String(cell).length);
  }
  const pad = (cell: string | number, i: number): string =>
    typeof cell === "number" ? String(cell).padStart(widths[i]) : printable(cell).padEnd(widths[i]);
  return rows.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}
