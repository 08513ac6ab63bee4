import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { assemble } from "../../../src/assembler/assemble.js";
import { fromEbcdic, toEbcdic } from "../../../src/codes/ebcdic.js";
import { hexBytes } from "../../../src/codes/hex.js";
import { Report } from "../../../src/diagnostics/report.js";
import { MODELS } from "../../../src/isa/models.js";
import { openJob } from "../../../src/job/job.js";
import { suppliedRoutines } from "../../../src/job/supplied.js";
import { parseFault } from "../../../src/machine/devices/faults.js";
import { TAPE_MARK, type TapeRecord } from "../../../src/tape/tape.js";
import { inDecks } from "../../support/command.js";
import { inputFile } from "../../support/stages.js";

const DATE = new Date("1965-11-15");
const routines = suppliedRoutines(MODELS[15]);

export const libraryFile = (name: string) => readFileSync(inDecks(`library/15/${name}.asm`), "utf8");

/** A 70/15 program of these statements, with an EXTRN for each library entry that it branches to. */
export function program(statements: string[], data: string[] = []) {
  const body = [...statements, " HB *,X'00'", "ABNM HB *,X'AB'", "ALRM HB *,X'A1'", ...data].join("\n");
  const externals = new Set(body.match(/(?<= B )(IN|OUT|CHK|RWDA?|TMRK|CTRL|SNAP)$/gm));
  return ["TEST START 0", ...[...externals].map((name) => ` EXTRN ${name}`), "GO EQU *", body, " END GO"].join("\n");
}

interface Setting {
  model?: 15 | 25;
  memorySize?: number;
  /** An I/O Define card. */
  define?: string;
  /** Source that goes into the hopper behind the program. */
  modules?: string[];
  cards?: (string | Uint8Array)[];
  tapes?: Record<number, (string | Uint8Array)[]>;
  faults?: string[];
}

/** Assembles for the 70/15, and runs until a halt. */
export function run(source: string, setting: Setting = {}) {
  const { model = 15, memorySize, define, modules = [], cards = [], tapes = {}, faults = [] } = setting;
  const report = new Report();
  const decks = [source, ...modules].map((text, i) => {
    const { programs } = assemble(inputFile(`${i}.asm`, text), { model: MODELS[15], date: DATE }, report);
    return { name: `${i}.obj`, bytes: Buffer.concat(programs.flatMap((each) => each.cards)) };
  });
  expect(report.diagnostics).toEqual([]);
  const record = (block: string | Uint8Array): TapeRecord =>
    block === TAPE_MARK || typeof block !== "string" ? block : toEbcdic(block);
  const reels = Object.entries(tapes).map(([logical, blocks]) => {
    const reel = {
      name: "reel",
      format: "simh",
      records: blocks.map(record),
      badBlocks: new Set<Uint8Array>(),
    } as const;
    return [Number(logical), reel] as const;
  });
  let printed = "";
  const attachments = {
    reader: cards.map((card) => ({
      bytes: typeof card === "string" ? toEbcdic(card, 80) : card,
      at: { file: "data" },
    })),
    printer: (text: string) => {
      printed += text;
    },
    punch: true,
    tapes: new Map(reels),
    faults: faults.map(parseFault),
  };
  const files = define === undefined ? decks : [inputFile("define.cards", define), ...decks];
  const options = { model: MODELS[model], memorySize, date: DATE, routines: () => routines, attachments };
  const job = openJob(files, { ...options, maxInstructions: 2_000_000 }, report);
  if (job === undefined) throw new Error(report.diagnostics[0].message);
  const toHalt = () => {
    let pause = job.run(100_000);
    while (pause === undefined || pause.kind === "entered") pause = job.run(100_000);
    expect(report.diagnostics).toEqual([]);
    return pause.kind === "abnormal" ? (/X'(..)'/.exec(pause.cause)?.[1] ?? pause.cause) : pause.kind;
  };
  const halt = toHalt();
  const records = (logical: number) => job.installation.stations[logical].tape?.records ?? [];
  return {
    job,
    halt,
    /** Presses START. */
    restart: toHalt,
    printed: () => printed,
    records,
    blocks: (logical: number) => records(logical).map((block) => (block === TAPE_MARK ? block : fromEbcdic(block))),
    at: (address: number, length: number) => hexBytes(job.processor.memory.subarray(address, address + length), 1),
  };
}
