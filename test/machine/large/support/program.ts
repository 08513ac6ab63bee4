import { assemble } from "../../../../src/assembler/assemble.js";
import { hex, hexBytes } from "../../../../src/codes/hex.js";
import { Report } from "../../../../src/diagnostics/report.js";
import { END_OF_JOB } from "../../../../src/isa/memory-map.js";
import { MODELS } from "../../../../src/isa/models.js";
import type { ProcessorState } from "../../../../src/machine/processor.js";
import { inputFile } from "../../../support/stages.js";
import { bareProcessor, type Setting } from "./machine.js";

/** Assembles and loads statements at X'1000', based on R15. ` / ` separates lines; a name ends in `:`. */
export function loaded(statements: string, setting: Setting = {}) {
  const lines = statements
    .split(/\n| \/ /)
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .map((line) => (/^\w+:/.test(line) ? line.replace(":", "") : ` ${line}`));
  const source = ["TEST START X'1000'", " USING TEST,15", ...lines, " END"].join("\n");
  const report = new Report();
  const file = inputFile("test.asm", source);
  const [program] = assemble(file, { model: MODELS[45], date: new Date(0) }, report).programs;
  if (program === undefined) throw new Error(report.diagnostics.map(({ message }) => message).join("\n"));

  const processor = bareProcessor(setting);
  for (const { address, bytes } of program.module.segments[0].text) processor.memory.set(bytes, address);
  processor.setStopAddresses([END_OF_JOB]);
  processor.enter(0x1000);
  const symbols = new Map(program.symbols().map(({ name, value }) => [name, value]));
  const at = (place: string | number) => (typeof place === "number" ? place : (symbols.get(place) ?? Number.NaN));
  const register = (name: string, state?: ProcessorState) =>
    processor.registers(state).find((one) => one.name === name)?.value ?? -1n;
  return {
    processor,
    at,
    value: (name: string, state?: ProcessorState) => Number(register(name, state)),
    hex: (name: string, state?: ProcessorState) => hex(register(name, state), name.startsWith("F") ? 16 : 8),
    bytes: (place: string | number, length: number) =>
      hexBytes(processor.memory.subarray(at(place), at(place) + length)),
  };
}

/** The same, run until it stops. */
export function ran(statements: string, setting: Setting = {}) {
  const machine = loaded(statements, setting);
  return { ...machine, stop: machine.processor.run(1e6) };
}

export const ENDED = { kind: "arrived", address: END_OF_JOB };
