// The binder's parameter cards. The 70/15 manual lists their contents, but gives no layout; this one is ours.
import { type Card, columnsOf } from "../cards/card.js";
import { parseDate } from "../codes/date.js";
import { fromEbcdic, toEbcdic } from "../codes/ebcdic.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { SEQUENCE_MODULUS } from "../object/decks.js";
import type { Part } from "./stack.js";

export interface BindParameter {
  readonly at: Place;
  readonly name: string;
  readonly nameAt: Place;
  readonly sequence?: number;
  readonly increment?: number;
  readonly date?: Date;
}

/** The parts that make one bound program. */
export interface Request {
  readonly parameter?: BindParameter;
  readonly parts: Part[];
}

interface Word {
  readonly text: string;
  readonly at: Place;
}

const [DOLLAR] = toEbcdic("$");
const LAST_COLUMN = 72;
const SYNOPSIS = { message: "write $BIND NAME [SEQUENCE [INCREMENT [YYYY-MM-DD]]]" };

/** Each $BIND card begins a program, and $EOF ends the job. A stack without them is one program. */
export function splitRequests(parts: Iterable<Part>, report: Report): Request[] {
  const requests: Request[] = [{ parts: [] }];
  let end: Card | undefined;
  for (const part of withParametersApart(parts)) {
    const [card] = part.cards;
    const [keyword, ...operands] = part.kind === "other" ? wordsOf(card) : [];
    if (part.kind === "other" && keyword === undefined) continue;
    if (end) {
      report.error(card.at, "this card comes after the end of the job", { message: "$EOF ends it here", at: end.at });
      break;
    }
    if (card.bytes[0] !== DOLLAR) requests[requests.length - 1].parts.push(part);
    else if (keyword.text.startsWith("$EOF")) end = card;
    else requests.push({ parameter: report.attempt(() => readParameter(card, keyword, operands)), parts: [] });
  }
  if (requests.length === 1) return requests;
  const [ahead, first] = requests;
  if (ahead.parts.length > 0 && first.parameter) {
    const note = { message: "it must come before the programs that it binds", at: first.parameter.at };
    report.error(ahead.parts[0].cards[0].at, "this card comes before the first $BIND card", note);
  }
  return requests.slice(1);
}

/** Parts a run of other cards at each parameter card and each blank one. */
function* withParametersApart(parts: Iterable<Part>): Iterable<Part> {
  for (const part of parts) {
    let run: Card[] = [];
    for (const card of part.kind === "other" ? part.cards : []) {
      if (card.bytes[0] !== DOLLAR && wordsOf(card).length > 0) {
        run.push(card);
        continue;
      }
      if (run.length > 0) yield { kind: "other", cards: run };
      yield { kind: "other", cards: [card] };
      run = [];
    }
    if (part.kind !== "other") yield part;
    else if (run.length > 0) yield { kind: "other", cards: run };
  }
}

function wordsOf(card: Card): Word[] {
  return [...fromEbcdic(card.bytes, 0, LAST_COLUMN).matchAll(/[^ ]+/g)].map(({ 0: text, index }) => ({
    text: text.toUpperCase(),
    at: columnsOf(card, index + 1, index + text.length),
  }));
}

function readParameter(card: Card, keyword: Word, [name, sequence, increment, date, excess]: Word[]): BindParameter {
  if (!/^\$BIN[A-Z]*$/.test(keyword.text)) {
    throw new Fault(keyword.at, `the binder has no parameter ${keyword.text}; its parameters are $BIND and $EOF`);
  }
  if (!name) throw new Fault(keyword.at, "$BIND needs a name for the bound program", SYNOPSIS);
  if (excess) throw new Fault(excess.at, "$BIND takes four operands at most", SYNOPSIS);
  const day = date && parseDate(date.text);
  if (date && !day) throw new Fault(date.at, `${date.text} is no date; write it as YYYY-MM-DD`);
  return {
    at: card.at,
    name: name.text,
    nameAt: name.at,
    sequence: sequence && readNumber(sequence, "sequence number", 0),
    increment: increment && readNumber(increment, "increment", 1),
    date: day,
  };
}

function readNumber({ text, at }: Word, meaning: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) < SEQUENCE_MODULUS) return Number(text);
  throw new Fault(at, `the ${meaning} must be from ${least} to ${SEQUENCE_MODULUS - 1}, not ${text}`, SYNOPSIS);
}
