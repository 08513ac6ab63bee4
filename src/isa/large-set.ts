// The 144 instructions of the 70/35, 70/45 and 70/55. docs/fidelity.md gives the evidence for each op code.
import { extendedBranch, type FormatName, type Instruction, instruction } from "./formats.js";

/** Reads a row of op codes and mnemonics that share a format. */
function row(
  format: FormatName,
  text: string,
  traits: { boundary?: number; privileged?: boolean } = {},
): Instruction[] {
  return text.split(", ").map((pair) => instruction(pair.slice(3), Number.parseInt(pair, 16), format, traits));
}

const HALFWORD = { boundary: 2 };
const WORD = { boundary: 4 };
const DOUBLEWORD = { boundary: 8 };
const PRIVILEGED = { privileged: true };

const [BCR] = row("RR_MASK", "07 BCR");
const [BC] = row("RX_MASK", "47 BC");

export const LARGE_SET: readonly Instruction[] = [
  [BCR, BC],
  row("RR_ONE", "04 SPM"),
  row("RR_BYTE", "0A SVC"),
  row("RR", "05 BALR, 06 BCTR, 10 LPR, 11 LNR, 12 LTR, 13 LCR, 14 NR, 15 CLR, 16 OR, 17 XR"),
  row("RR", "18 LR, 19 CR, 1A AR, 1B SR, 1E ALR, 1F SLR"),
  row("RR_PAIR", "1C MR, 1D DR"),
  row("RR_FLOAT", "20 LPDR, 21 LNDR, 22 LTDR, 23 LCDR, 24 HDR, 28 LDR, 29 CDR, 2A ADR, 2B SDR, 2C MDR, 2D DDR"),
  row("RR_FLOAT", "30 LPER, 31 LNER, 32 LTER, 33 LCER, 34 HER, 38 LER, 39 CER, 3A AER, 3B SER, 3C MER, 3D DER"),
  row("RR_FLOAT", "2E AWR, 2F SWR, 3E AUR, 3F SUR"),
  row("RX", "41 LA, 42 STC, 43 IC, 45 BAL, 46 BCT"),
  row("RX", "40 STH, 44 EX, 48 LH, 49 CH, 4A AH, 4B SH, 4C MH", HALFWORD),
  row("RX", "50 ST, 54 N, 55 CL, 56 O, 57 X, 58 L, 59 C, 5A A, 5B S, 5E AL, 5F SL", WORD),
  row("RX", "4E CVD, 4F CVB", DOUBLEWORD),
  row("RX_PAIR", "5C M, 5D D", WORD),
  row("RX_FLOAT", "60 STD, 68 LD, 69 CD, 6A AD, 6B SD, 6C MD, 6D DD, 6E AW, 6F SW", DOUBLEWORD),
  row("RX_FLOAT", "70 STE, 78 LE, 79 CE, 7A AE, 7B SE, 7C ME, 7D DE, 7E AU, 7F SU", WORD),
  row("RS", "86 BXH, 87 BXLE"),
  row("RS", "90 STM, 98 LM", WORD),
  row("R", "88 SRL, 89 SLL, 8A SRA, 8B SLA"),
  row("R_PAIR", "8C SRDL, 8D SLDL, 8E SRDA, 8F SLDA"),
  row("SI", "91 TM, 92 MVI, 94 NI, 95 CLI, 96 OI, 97 XI"),
  row("SS1", "D1 MVN, D2 MVC, D3 MVZ, D4 NC, D5 CLC, D6 OC, D7 XC, DC TR, DD TRT, DE ED, DF EDMK"),
  row("SS2", "F1 MVO, F2 PACK, F3 UNPK, F8 ZAP, F9 CP, FA AP, FB SP, FC MP, FD DP"),
  row("RR", "08 SSK, 09 ISK", PRIVILEGED),
  row("SI", "82 PC, 84 WRD, 85 RDD", PRIVILEGED),
  row("S", "80 IDL, 83 DIG, 9C SDV, 9D TDV, 9E HDV, 9F CKC", PRIVILEGED),
  row("SS1", "D0 SSP, D8 LSP", PRIVILEGED),
].flat();

// biome-ignore format: a table
const BRANCH_MASKS = {
  B: 15, NOP: 0, BO: 1, BH: 2, BL: 4, BE: 8, BNO: 14, BNH: 13, BNL: 11, BNE: 7,
  BP: 2, BM: 4, BZ: 8, BNP: 13, BNM: 11, BNZ: 7,
};

export const LARGE_BRANCHES: readonly Instruction[] = Object.entries(BRANCH_MASKS).flatMap(([name, mask]) => [
  extendedBranch(name, mask, BC),
  extendedBranch(`${name}R`, mask, BCR),
]);

/** The System/360 mnemonics that the Spectra lacks, for decks meant for IBM's machine. */
export const SYSTEM_360_ONLY: readonly Instruction[] = [
  row("S", "93 TS"),
  row("S", "80 SSM, 82 LPSW, 9C SIO, 9D TIO, 9E HIO, 9F TCH", PRIVILEGED),
  // The Model 85 and 195 added extended precision.
  row("RR_FLOAT", "25 LRDR, 26 MXR, 27 MXDR, 35 LRER, 36 AXR, 37 SXR"),
  row("RX_FLOAT", "67 MXD", DOUBLEWORD),
].flat();
