// The assembler instructions that govern the listing, or put cards of their own in the deck.
import { CARD_COLUMNS } from "../../cards/card.js";
import { firstUncodable, toEbcdic } from "../../codes/ebcdic.js";
import { Fault, type Note } from "../../diagnostics/report.js";
import { listed } from "../../diagnostics/words.js";
import { expressionsOf, operandsOf } from "../operands.js";
import type { Item, ListingControl, Operation, PrintOptions, Program } from "../program.js";
import { unquote } from "../source/fields.js";
import { placeOf, type Statement } from "../source/statement.js";

const PRINT_OPTIONS = new Map<string, Partial<PrintOptions>>([
  ["ON", { on: true }],
  ["OFF", { on: false }],
  ["GEN", { generated: true }],
  ["NOGEN", { generated: false }],
  ["DATA", { data: true }],
  ["NODATA", { data: false }],
]);

function control(item: Item, program: Program, request: ListingControl): void {
  program.annotations?.controls.set(item, request);
}

/** A slip that harms only the listing does not cost the user the deck. */
function forListingOnly(operation: Operation): Operation {
  return (item, program) => {
    try {
      operation(item, program);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      const { at = placeOf(item.statement), message, notes } = thrown.diagnostic;
      program.problems.warn(item.statement, at, message, ...notes);
    }
  };
}

function quotedText(statement: Statement, text: string = statement.operand): string {
  if (/^'(?:[^']|'')*'$/.test(text)) return unquote(text.slice(1, -1));
  throw new Fault(placeOf(statement, "operand"), `${statement.operation} needs a text between apostrophes`);
}

function keywords(statement: Statement, known: readonly string[]): string[] {
  const words = statement.operand.toUpperCase().split(",");
  if (words.every((word) => known.includes(word))) return words;
  throw new Fault(placeOf(statement, "operand"), `${statement.operation} takes ${listed(known, "or")}`);
}

export const TITLE: Operation = forListingOnly((item, program) => {
  const { name } = item.statement;
  if (name !== "" && name[0] !== "." && firstUncodable(name) < 0) program.deckName ??= name;
  control(item, program, { kind: "title", text: quotedText(item.statement) });
});

export const EJECT: Operation = (item, program) => control(item, program, { kind: "eject" });

export const SPACE: Operation = forListingOnly((item, program) => {
  control(item, program, { kind: "space", lines: 1 });
  if (/^,?$/.test(item.statement.operand)) return;
  const operands = operandsOf(item, program);
  const lines = operands.number(expressionsOf(operands, 1)[0], "the number of lines", 0, 65_535);
  control(item, program, { kind: "space", lines });
});

export const PRINT: Operation = forListingOnly((item, program) => {
  const { print } = program;
  for (const word of keywords(item.statement, [...PRINT_OPTIONS.keys()])) {
    print[print.length - 1] = { ...print[print.length - 1], ...PRINT_OPTIONS.get(word) };
  }
  control(item, program, { kind: "print", options: print[print.length - 1] });
});

export const PUSH: Operation = (item, { print }) => {
  const words = keywords(item.statement, ["PRINT", "USING"]);
  if (words.includes("PRINT")) print.push(print[print.length - 1]);
  if (words.includes("USING")) item.generate = (_, { usings }) => usings.saved.push(usings.bases);
};

export const POP: Operation = (item, program) => {
  const { statement } = item;
  const { print } = program;
  const words = keywords(statement, ["PRINT", "USING"]);
  const unmatched = (word: string): Fault => new Fault(placeOf(statement), `there is no PUSH ${word} for this POP`);
  if (words.includes("USING")) {
    item.generate = (_, { usings }) => {
      const bases = usings.saved.pop();
      if (bases === undefined) throw unmatched("USING");
      usings.bases = bases;
    };
  }
  if (!words.includes("PRINT")) return;
  if (print.length === 1) throw unmatched("PRINT");
  print.pop();
  control(item, program, { kind: "print", options: print[print.length - 1] });
};

function punch(item: Item, program: Program, text: string): void {
  const at = placeOf(item.statement, "operand");
  const stray = firstUncodable(text);
  if (stray >= 0) throw new Fault(at, `${text[stray]} has no EBCDIC code`);
  if (text.trimEnd().length > CARD_COLUMNS) throw new Fault(at, `a card has only ${CARD_COLUMNS} columns`);
  const bytes = toEbcdic(text, CARD_COLUMNS);
  const ahead = program.firstSection === undefined;
  item.generate = (_, code) => (ahead ? code.heading.push(bytes) : code.close({ kind: "card", bytes }));
}

export const PUNCH: Operation = (item, program) => punch(item, program, quotedText(item.statement));

export const REPRO: Operation = (item, program) => {
  const { joints, operand } = item.statement;
  if (joints === undefined) throw new Fault(placeOf(item.statement), "no card follows REPRO");
  punch(item, program, operand);
};

/** Severity 0 and `*` are for the listing alone; up to 4 is a warning, and more an error. */
export const MNOTE: Operation = (item, program) => {
  const { statement } = item;
  const [, code, quoted = statement.operand] = /^((?:[^']|\w'\w+')*?),('.*)$/s.exec(statement.operand) ?? [];
  // A message may quote an operand, apostrophes and all.
  const text = /^'.*'$/s.test(quoted) ? unquote(quoted.slice(1, -1)) : quotedText(statement, quoted);
  let severity = code === "" ? 1 : 0;
  if (code && code !== "*") {
    const operands = operandsOf(item, program, code);
    severity = operands.number(expressionsOf(operands, 1)[0], "a severity", 0, 255);
  }
  control(item, program, { kind: "note", text: code === undefined ? text : `${code},${text}` });
  // The message is about the call, so it is told there.
  const call = statement.origin?.call ?? statement;
  if (severity > 4) program.problems.add(call, new Fault(placeOf(call), text.trim(), ...mnotePlace(statement, call)));
  else if (severity > 0) program.problems.warn(call, placeOf(call), text.trim(), ...mnotePlace(statement, call));
};

function mnotePlace(statement: Statement, call: Statement): Note[] {
  return call === statement ? [] : [{ message: "the macro says so here", at: placeOf(statement) }];
}
