// The options and argument forms that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { parseDate } from "../codes/date.js";
import { parseNumber } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";
import { capitalized, listed } from "../diagnostics/words.js";
import { HIGHEST_ADDRESS } from "../isa/memory-map.js";
import { MODELS, type Model } from "../isa/models.js";
import { UsageError } from "./invocation.js";

export function address(text: string): number {
  const value = parseNumber(text);
  if (value === undefined || value > HIGHEST_ADDRESS) {
    throw new InvalidArgumentError("Write an address of up to 24 bits as 4096, 0x1000 or X'1000'.");
  }
  return value;
}

/** Reads a whole number within bounds. */
export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value !== undefined && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

/** Names and symbols may be typed in either case. */
export function upperCase(text: string): string {
  return text.toUpperCase();
}

/** Words a parser's Fault as commander words its own complaints. */
export function checked<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      throw new InvalidArgumentError(`${capitalized(thrown.message)}.`);
    }
  };
}

/** Gathers an option that may be repeated. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function includeOption(): Option {
  const meaning = "look here for macros and COPY members; may be repeated";
  return new Option("-I, --include <folder>", meaning).argParser<string[]>(repeated);
}

export function modelOption(meaning = "15, 25, 35, 45 or 55 (default: 45)"): Option {
  return new Option("--model <model>", meaning).argParser((text): Model => {
    const model = Object.values(MODELS).find(({ number, name }) => text === String(number) || text === name);
    if (model === undefined) throw new InvalidArgumentError(`The models are ${listed(Object.keys(MODELS))}.`);
    return model;
  });
}

export function dateArgument(text: string): Date {
  const date = parseDate(text);
  if (date === undefined) throw new InvalidArgumentError("Write a date as YYYY-MM-DD.");
  return date;
}

export function dateOption(): Option {
  return new Option("--date <date>", "today, as YYYY-MM-DD (default: SOURCE_DATE_EPOCH, else the clock)").argParser(
    dateArgument,
  );
}

/** The value of --date, else SOURCE_DATE_EPOCH, else the clock. */
export function today(given: Date | undefined): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (given || !epoch) return given ?? new Date();
  if (!/^\d{1,11}$/.test(epoch)) throw new UsageError("SOURCE_DATE_EPOCH must be a number of seconds since 1970");
  return new Date(Number(epoch) * 1000);
}

export function jsonOption(): Option {
  return new Option("--json", "print the result and the diagnostics as JSON");
}

/** The foot of a command's help: `.addHelpText("after", examples("asm pay.asm"))`. */
export function examples(...commands: string[]): string {
  const lines = commands.map((command) => `  spectra70 ${command}`);
  return `\n${commands.length === 1 ? "Example" : "Examples"}:\n${lines.join("\n")}`;
}
