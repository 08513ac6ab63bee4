// Dates are taken in UTC, so that output does not depend on the host's time zone.
const DAY = 86_400_000;

const digits = (value: number, count: number): string => String(value % 10 ** count).padStart(count, "0");

/** `MM/DD/YY`. */
export function printDate(date: Date): string {
  return [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCFullYear()].map((part) => digits(part, 2)).join("/");
}

/** `YYDDD`, as in tape labels. */
export function cycleDate(date: Date): string {
  const day = Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY) + 1;
  return digits(date.getUTCFullYear(), 2) + digits(day, 3);
}

/** `MM/DD/YYDDD`: in the 70/15's date area the print date and the cycle date share the year. */
export function dateArea(date: Date): string {
  return printDate(date) + cycleDate(date).slice(2);
}

/** `YYYY-MM-DD`. */
export function isoDate(date: Date): string {
  return date.toISOString().slice(0, 10);
}

/** Reads `YYYY-MM-DD`, refusing a day that the month lacks. */
export function parseDate(text: string): Date | undefined {
  const date = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && isoDate(date) === text ? date : undefined;
}
