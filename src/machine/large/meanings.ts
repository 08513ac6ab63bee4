// What each instruction does, as a line of JavaScript. The interpreter's handlers and the translations of hot code
// are both made from this table; expand.ts gives the capital words their sense:
//
//   R1 R2 R3      general registers; R1_ODD is the odd one of a pair
//   N1 N2 I       the first and second half of the second byte as numbers, and all of it
//   F1 F1_LOW     the words of a floating-point register; F is where it lies in the scratch pad; LONG is true or false
//   L L1 L2 SPAN  lengths in bytes; SPAN is that of registers R1 to R3
//   CC LINK       the condition code, and the whole P counter
//   TOP SIGN      masks: the model's address bits, and bit 0
//   a b           the addresses; ADDRESS is the first before it wraps
//   v w           the second operand, from a register or from memory; w is the low word of a long number
//   t u           scratch
//   FETCH STORE   check an access, and end the instruction if it fails
//   JUMP          branches; it comes last
//   EACH          repeats a statement for registers R1 to R3, as RN, and their addresses, as AN
//   OVERFLOW      raises fixed-point overflow if u is -1; it comes before anything is changed
//   CHECK         ends the instruction if the unit just called has raised an interrupt
//   MARKING       wraps a call that may change the registers which TRT and EDMK use
import * as packing from "../packing.js";
import * as control from "./units/control.js";
import * as decimal from "./units/decimal.js";
import * as digits from "./units/digits.js";
import * as fixed from "./units/fixed.js";
import * as floatAdd from "./units/float-add.js";
import * as floatMultiply from "./units/float-multiply.js";

/** The functions that a meaning may call. */
export const UNITS = {
  ...control,
  ...decimal,
  ...digits,

  ...fixed,
  ...floatAdd,
  ...floatMultiply,
  ...packing,
};

// Condition codes are worked out without branching, which the host would often mispredict.
const order = (x: string, y: string): string => `(${x} > ${y}) << 1 | ${x} < ${y}`;
const sign = (x: string): string => order(x, "0");
const unsigned = (x: string): string => `(${x} ^ SIGN)`;
const pairSign = "R1 >>> 31 | (R1 >= 0 & (R1 | R1_ODD) !== 0) << 1";

/** Puts the result `t` in R1, given that `u` is -1 after an overflow and otherwise 0. */
const arithmetic = `OVERFLOW; R1 = t; CC = ${sign("t")} | u & 3`;
const negated = (when: string): string => `t = ${when} ? 0 - v | 0 : v; u = (t & v) >> 31; ${arithmetic}`;
const bitwise = (operator: string): string => `R1 ${operator}= v; CC = R1 !== 0 | 0`;
const bitwiseByte = (operator: string): string =>
  `STORE(a, 1); t = memory[a] ${operator} I; memory[a] = t; CC = t !== 0 | 0`;

/** A shift leaves its count in `b`; a pair shifted left is in `t` and `w`. */
const shift = "b = a & 63";
const pairLeft = `${shift}; t = b < 32 ? R1 << b | R1_ODD >>> 1 >>> 31 - b : R1_ODD << b; w = b < 32 ? R1_ODD << b : 0`;
const pairRight = (operator: string, fill: string): string =>
  `${shift}; R1_ODD = b < 32 ? R1_ODD >>> b | R1 << 1 << 31 - b : R1 ${operator} b | 0;
   R1 = b < 32 ? R1 ${operator} b | 0 : ${fill}`;

const indexBranch = (operator: string): string => `t = R3_ODD; R1 = R1 + R3 | 0; if (R1 ${operator} t) JUMP(a)`;
const selected = "(N1 === 15 || N1 << CC & 8)";

const oneLength = "FETCH(b, L); STORE(a, L)";
const twoLengths = "FETCH(b, L2); STORE(a, L1)";
/** A unit that can fail gives a code below zero to leave the old one. */
const coded = (call: string): string => `t = ${call}; if (t >= 0) CC = t`;

const loadFloat = (high: string): string => `F1 = ${high}; if (LONG) F1_LOW = w`;
const testFloat = (high: string): string =>
  `t = ${high}; ${loadFloat("t")}; CC = (t & 0xffffff | w) === 0 ? 0 : 2 + (t >> 31)`;

/** Keyed by mnemonics. These can be translated. */
// biome-ignore format: a table
export const ORDINARY: Readonly<Record<string, string>> = {
  // Fixed point
  "LR L LH":  "R1 = v",
  LTR:        `R1 = v; CC = ${sign("v")}`,
  LCR:        negated("true"),
  LPR:        negated("v < 0"),
  LNR:        "R1 = v > 0 ? 0 - v | 0 : v; CC = v !== 0 | 0",
  LM:         "FETCH(a, SPAN); EACH(RN = view.getInt32(AN))",
  ST:         "STORE(a, 4); view.setInt32(a, R1)",
  STH:        "STORE(a, 2); view.setInt16(a, R1)",
  STM:        "STORE(a, SPAN); EACH(view.setInt32(AN, RN))",
  "AR A AH":  `t = R1 + v | 0; u = ((R1 ^ t) & (v ^ t)) >> 31; ${arithmetic}`,
  "SR S SH":  `t = R1 - v | 0; u = ((R1 ^ t) & (R1 ^ v)) >> 31; ${arithmetic}`,
  "ALR AL":   `R1 = R1 + v | 0; CC = (${unsigned("R1")} < ${unsigned("v")}) << 1 | R1 !== 0`,
  "SLR SL":   `CC = (${unsigned("R1")} >= ${unsigned("v")}) << 1 | R1 !== v; R1 = R1 - v | 0`,
  "CR C CH":  `CC = ${order("R1", "v")}`,
  MH:         "R1 = Math.imul(R1, v)",
  "MR M":     "R1 = productHigh(R1_ODD, v); R1_ODD = Math.imul(R1_ODD, v)",
  "DR D":     "t = quotient(cpu, R1, R1_ODD, v); CHECK; R1 = R1_ODD - Math.imul(t, v) | 0; R1_ODD = t",
  CVB:        "FETCH(a, 8); R1 = toBinary(cpu, a, R1); CHECK",
  CVD:        "STORE(a, 8); toDecimal(cpu, a, R1)",

  // Shifts. One to the left overflows if it is as long as the run of bits that equal the sign.
  SLL:        `${shift}; R1 = b < 32 ? R1 << b : 0`,
  SRL:        `${shift}; R1 = b < 32 ? R1 >>> b | 0 : 0`,
  SRA:        `${shift}; R1 >>= b < 32 ? b : 31; CC = ${sign("R1")}`,
  SLA:        `${shift}; t = R1 & SIGN | (b < 32 ? R1 << b & ~SIGN : 0);
               u = R1 !== 0 && b >= Math.clz32(R1 ^ R1 >> 31) ? -1 : 0; ${arithmetic}`,
  SLDL:       `${pairLeft}; R1 = t; R1_ODD = w`,
  SRDL:       pairRight(">>>", "0"),
  SRDA:       `${pairRight(">>", "R1 >> 31")}; CC = ${pairSign}`,
  SLDA:       `${pairLeft}; u = R1 >> 31;
               u = b >= (R1 === u ? 32 + Math.clz32(R1_ODD ^ u) : Math.clz32(R1 ^ u)) ? -1 : 0;
               OVERFLOW; R1 = R1 & SIGN | t & ~SIGN; R1_ODD = w; CC = ${pairSign} | u & 3`,

  // Logical
  LA:         "R1 = ADDRESS & 0xffffff",
  IC:         "FETCH(a, 1); R1 = R1 & ~255 | memory[a]",
  STC:        "STORE(a, 1); memory[a] = R1",
  "CLR CL":   `CC = ${order(unsigned("R1"), unsigned("v"))}`,
  "NR N":     bitwise("&"),
  "OR O":     bitwise("|"),
  "XR X":     bitwise("^"),
  MVI:        "STORE(a, 1); memory[a] = I",
  CLI:        `FETCH(a, 1); t = memory[a]; CC = ${order("t", "I")}`,
  TM:         "FETCH(a, 1); t = memory[a] & I; CC = t !== 0 | (t !== 0 & t === I) << 1",
  NI:         bitwiseByte("&"),
  OI:         bitwiseByte("|"),
  XI:         bitwiseByte("^"),
  MVC:        `${oneLength}; cpu.fields.move(a, b, L)`,
  MVN:        `${oneLength}; cpu.fields.combine(a, b, L, -1, ~0x0f0f0f0f, 0x0f0f0f0f)`,
  MVZ:        `${oneLength}; cpu.fields.combine(a, b, L, -1, 0x0f0f0f0f, ~0x0f0f0f0f)`,
  NC:         `${oneLength}; CC = cpu.fields.combine(a, b, L, -1, 0, 0)`,
  OC:         `${oneLength}; CC = cpu.fields.combine(a, b, L, -1, -1, -1)`,
  XC:         `${oneLength}; CC = cpu.fields.combine(a, b, L, 0, -1, -1)`,
  CLC:        "FETCH(a, L); FETCH(b, L); CC = cpu.fields.compare(a, b, L)",
  TR:         "STORE(a, L); cpu.fields.translate(a, b, L); CHECK",
  TRT:        `FETCH(a, L); MARKING(${coded("cpu.fields.translateAndTest(a, b, L)")}); CHECK`,
  ED:         `STORE(a, L); ${coded("edit(cpu, a, b, L, false)")}; CHECK`,
  EDMK:       `STORE(a, L); MARKING(${coded("edit(cpu, a, b, L, true)")}); CHECK`,

  // Branching
  BC:         `if (${selected}) JUMP(a)`,
  BCR:        `if (N2 !== 0 && ${selected}) JUMP(R2 & TOP)`,
  BAL:        "R1 = LINK; JUMP(a)",
  BALR:       "t = R2 & TOP; R1 = LINK; if (N2 !== 0) JUMP(t)",
  BCT:        "R1 = R1 - 1 | 0; if (R1 !== 0) JUMP(a)",
  BCTR:       "t = R2 & TOP; R1 = R1 - 1 | 0; if (N2 !== 0 && R1 !== 0) JUMP(t)",
  BXH:        indexBranch(">"),
  BXLE:       indexBranch("<="),

  // Decimal
  PACK:       `${twoLengths}; pack(cpu, a, L1, b, L2)`,
  UNPK:       `${twoLengths}; unpack(cpu, a, L1, b, L2)`,
  MVO:        `${twoLengths}; moveWithOffset(cpu, a, L1, b, L2)`,
  ZAP:        `${twoLengths}; ${coded("addDecimal(cpu, a, L1, b, L2, 0)")}; CHECK`,
  AP:         `${twoLengths}; ${coded("addDecimal(cpu, a, L1, b, L2, 1)")}; CHECK`,
  SP:         `${twoLengths}; ${coded("addDecimal(cpu, a, L1, b, L2, -1)")}; CHECK`,
  CP:         `FETCH(a, L1); FETCH(b, L2); ${coded("compareDecimal(cpu, a, L1, b, L2)")}; CHECK`,
  MP:         `${twoLengths}; multiplyDecimal(cpu, a, L1, b, L2); CHECK`,
  DP:         `${twoLengths}; divideDecimal(cpu, a, L1, b, L2); CHECK`,

  // Floating point
  "LER LE LDR LD": loadFloat("v"),
  "LTER LTDR":     testFloat("v"),
  "LCER LCDR":     testFloat("v ^ SIGN"),
  "LPER LPDR":     testFloat("v & ~SIGN"),
  "LNER LNDR":     testFloat("v | SIGN"),
  STE:             "STORE(a, 4); view.setInt32(a, F1)",
  STD:             "STORE(a, 8); view.setInt32(a, F1); view.setInt32(a + 4, F1_LOW)",
  "HER HDR":       `w = v << 31 | w >>> 1; ${loadFloat("v & ~0xffffff | v >> 1 & 0x7fffff")}`,
  "AER AE":        "CC = addShort(cpu, F, v, true); CHECK",
  "SER SE":        "CC = addShort(cpu, F, v ^ SIGN, true); CHECK",
  "AUR AU":        "CC = addShort(cpu, F, v, false); CHECK",
  "SUR SU":        "CC = addShort(cpu, F, v ^ SIGN, false); CHECK",
  "ADR AD":        "CC = addLong(cpu, F, v, w, true); CHECK",
  "SDR SD":        "CC = addLong(cpu, F, v ^ SIGN, w, true); CHECK",
  "AWR AW":        "CC = addLong(cpu, F, v, w, false); CHECK",
  "SWR SW":        "CC = addLong(cpu, F, v ^ SIGN, w, false); CHECK",
  "CER CE":        "CC = compareShort(F1, v)",
  "CDR CD":        "CC = compareLong(F1, F1_LOW, v, w)",
  "MER ME":        "multiplyFloat(cpu, F, F1, 0, v, 0, 0); CHECK",
  "MDR MD":        "multiplyFloat(cpu, F, F1, F1_LOW, v, w, 0); CHECK",
  "DER DE":        "divideShort(cpu, F, F1, 0, v, 0, 0); CHECK",
  "DDR DD":        "divideLong(cpu, F, F1, F1_LOW, v, w, 0); CHECK",
};

/** These are interpreted, except that the translator puts the subject of an EX in its place. */
// biome-ignore format: a table
export const CONTROL: Readonly<Record<string, string>> = {
  EX:   "execute(cpu, a, N1 === 0 ? 0 : R1 & 255)",
  SPM:  "cpu.setProgramMask(R1)",
  SVC:  "supervisorCall(cpu, I)",
  PC:   "programControl(cpu, a, I)",
  IDL:  "cpu.counter = cpu.counter - 4 & TOP; cpu.idling = true",
  LSP:  "loadScratchPad(cpu, a, b, L)",
  SSP:  "storeScratchPad(cpu, a, b, L)",
  SSK:  "t = keyBlock(cpu, R2 & TOP); CHECK; cpu.storageKeys[t] = R1 >> 4 & 15",
  ISK:  "t = keyBlock(cpu, R2 & TOP); CHECK; R1 = R1 & ~255 | cpu.storageKeys[t] << 4",
  SDV:  "CC = cpu.channels.startDevice(a)",
  TDV:  "CC = cpu.channels.testDevice(a)",
  HDV:  "CC = cpu.channels.haltDevice(a)",
  CKC:  "CC = cpu.channels.checkChannel(a)",
  // Nothing is attached to the direct control trunks, and there is no hardware to diagnose.
  WRD:  "FETCH(a, 1)",
  RDD:  "STORE(a, 1); memory[a] = 0",
  DIG:  "",
};
