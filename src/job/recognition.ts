// Tells source from the other files of a job: decks, control cards and data.
import type { InputFile } from "../cards/card.js";
import { readLines } from "../cards/typed-file.js";
import { Report } from "../diagnostics/report.js";
import { MODELS } from "../isa/models.js";

type Look = "deck" | "source" | "control cards" | "call" | "other";

const SAMPLE_STATEMENTS = 200;
const STATEMENT = /^(?!\.?\*).*\S/;
const CONTROL_CARD = /^v(0 ?l|[1689])/i;
const CALL_CARD = /^v1/i;
const SOURCE_NAME = /\.(asm|bal|mlc)$/i;

/** No line of data has one of these for its second word. */
const TELLTALES = new Set(["CSECT", "DSECT", "LTORG", "EXTRN"]);
const DIRECTIVES =
  "START END USING DROP DC DS EQU ORG ENTRY COM CCW TITLE PRINT COPY MACRO MEND AIF AGO SETA SETB SETC";

/** `called`: a program is to come from a library. */
export function sourcesAmong(files: readonly InputFile[], called: boolean): Set<InputFile> {
  const looks = files.map(lookOf);
  // Where nothing else could be the program, the assembler is the one to say what is wrong with the text.
  const hasProgram = called || looks.some((look) => look === "deck" || look === "source" || look === "call");
  const doubtful = hasProgram ? -1 : looks.indexOf("other");
  return new Set(files.filter((_, i) => looks[i] === "source" || i === doubtful));
}

function lookOf(file: InputFile): Look {
  const lines = readLines(file, new Report());
  if (lines === undefined) return "deck"; // Or a file of the wrong kind, as the reader of cards will say.
  const statements = lines.filter((line) => STATEMENT.test(line.slice(0, 71)));
  if (isSource(statements)) return "source";
  if (CONTROL_CARD.test(statements[0] ?? "")) {
    return statements.some((line) => CALL_CARD.test(line)) ? "call" : "control cards";
  }
  return SOURCE_NAME.test(file.name) ? "source" : "other";
}

/** Data may hold words that are also operations, such as a column of initials, but hardly in these patterns. */
function isSource(statements: readonly string[]): boolean {
  const sample = [...statements.slice(0, SAMPLE_STATEMENTS), ...statements.slice(SAMPLE_STATEMENTS).slice(-1)];
  const operations = sample.map((line) => line.split(/\s+/, 2)[1]?.toUpperCase() ?? "");
  if (operations.some((operation) => TELLTALES.has(operation))) return true;
  const directives = new Set(DIRECTIVES.split(" "));
  const instructions = [MODELS[25], MODELS[45]].flatMap((model) => [...model.instructions, ...model.extendedBranches]);
  const mnemonics = new Set(instructions.map(({ mnemonic }) => mnemonic));
  const known = operations.filter((operation) => directives.has(operation) || mnemonics.has(operation));
  if (new Set(known).size < 2) return false;
  const closed = sample.some((line) => /^(\.\w+)?\s+END(\s|$)/i.test(line));
  return closed || (known.length * 2 > operations.length && known.some((operation) => directives.has(operation)));
}
