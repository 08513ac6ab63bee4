import { type AssembleOptions, assemble } from "../../src/assembler/assemble.js";
import { hexBytes } from "../../src/codes/hex.js";
import { Report } from "../../src/diagnostics/report.js";
import { MODELS } from "../../src/isa/models.js";
import type { Module } from "../../src/object/module.js";
import { inputFile, told } from "../support/stages.js";

type Options = Partial<AssembleOptions> & { members?: Record<string, string> };

/** Assembles for the 70/45 on 15 March 1967. `members` is the macro library. */
export function assembled(source: string | Uint8Array, { members = {}, ...options }: Options = {}) {
  const report = new Report();
  const library = (name: string) => (name in members ? inputFile(`${name}.mac`, members[name]) : undefined);
  const settings = { model: MODELS[45], date: new Date("1967-03-15T09:30:00Z"), library, ...options };
  const { programs, listing = "" } = assemble(inputFile("test.asm", source), settings, report);
  const { diagnostics } = report;
  const [program] = programs;
  return { programs, listing, diagnostics, told: told(report), ...program, text: program && textOf(program.module) };
}

/** Cards, each after " / ", and an END. A card with no name begins with a blank. */
export const cards = (text: string) => `${text.split(" / ").join("\n")}\n END\n`;

/** All the text in deck order, in hexadecimal. */
function textOf({ segments }: Module) {
  return segments.flatMap(({ text }) => text.map(({ bytes }) => hexBytes(bytes))).join("");
}
