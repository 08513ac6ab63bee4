// The instructions of the 70/25 and the 70/15. No op code table for either machine was available, so each row is
// marked with its evidence. Assembler, disassembler and processors all read this table: correct an op code here alone.
import { extendedBranch, type FormatName, type Instruction, instruction } from "./formats.js";

/**
 * Read in the 70/25 Training Manual (70-25-801); read for the 70/46 and taken to hold here; confirmed nowhere; or
 * made up, as for Write Auxiliary, of which only the name is known: it stands to WR as RDA does to RDF.
 */
type Evidence = "documented" | "family" | "recalled" | "ours";

type Row = [mnemonic: string, opCode: number, evidence: Evidence, format: FormatName, models: "15" | "25" | "both"];

// biome-ignore format: a table
const TABLE: readonly Row[] = [
  ["MVC",  0xd2, "recalled",   "SS1",       "both"],
  ["PACK", 0xf2, "recalled",   "SS2",       "both"],
  ["UNPK", 0xf3, "documented", "SS2",       "both"],
  ["ED",   0xde, "recalled",   "SS1",       "both"],
  ["TR",   0xdc, "family",     "SS1",       "25"],
  ["AP",   0xfa, "documented", "SS2",       "both"],
  ["SP",   0xfb, "family",     "SS2",       "both"],
  ["MP",   0xfc, "recalled",   "SS2",       "25"],
  ["DP",   0xfd, "documented", "SS2",       "25"],
  ["AB",   0xf6, "recalled",   "SS2",       "both"],
  ["SB",   0xf7, "recalled",   "SS2",       "both"],
  ["NC",   0xd4, "documented", "SS1",       "both"],
  ["OC",   0xd6, "recalled",   "SS1",       "both"],
  ["XC",   0xd7, "documented", "SS1",       "both"],
  ["CLC",  0xd5, "documented", "SS1",       "both"],
  ["CP",   0xf9, "family",     "SS2",       "both"],
  ["TM",   0x91, "family",     "SI",        "both"],
  ["BC",   0x47, "documented", "M",         "both"],
  ["BAL",  0x45, "family",     "R",         "25"],
  ["BCT",  0x46, "recalled",   "R",         "25"],
  ["LM",   0x98, "recalled",   "RS",        "25"],
  ["STM",  0x90, "recalled",   "RS",        "25"],
  ["STP2", 0x82, "recalled",   "S",         "both"],
  ["HB",   0x81, "recalled",   "SI",        "both"],
  ["RDF",  0xe5, "recalled",   "IO",        "both"],
  ["RDR",  0xe2, "recalled",   "IO",        "both"],
  ["WR",   0xe3, "recalled",   "IO",        "both"],
  ["WRE",  0xe4, "recalled",   "IO",        "both"],
  ["WRC",  0xe7, "recalled",   "IO",        "both"],
  ["IOS",  0xe1, "recalled",   "IO",        "both"],
  ["PS",   0x66, "recalled",   "IO_STATUS", "both"],
  ["RDA",  0xc5, "recalled",   "IO",        "15"],
  ["WRA",  0xc3, "ours",       "IO",        "15"],
];

const BRANCH_MASKS = { B: 15, NOP: 0, BO: 1, BH: 2, BL: 4, BE: 8, BP: 2, BM: 4, BZ: 8 };

const fromRow = ([mnemonic, opCode, , format]: Row): Instruction =>
  instruction(mnemonic, opCode, format, { boundary: format === "RS" ? 4 : 1 });

export const SET_15: readonly Instruction[] = TABLE.filter((row) => row[4] !== "25").map(fromRow);
export const SET_25: readonly Instruction[] = TABLE.filter((row) => row[4] !== "15").map(fromRow);

export const SMALL_BRANCHES: readonly Instruction[] = SET_25.filter(({ mnemonic }) => mnemonic === "BC").flatMap((bc) =>
  Object.entries(BRANCH_MASKS).map(([name, mask]) => extendedBranch(name, mask, bc)),
);
