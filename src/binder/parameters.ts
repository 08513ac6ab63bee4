// The binder's parameter cards. The 70/15 manual lists their contents, but gives no layout; this one is ours.
import type { Card } from "../cards/card.js";
import { isParameterCard, keywordOf, saysNothing, type Word, wordsOf } from "../cards/parameter-card.js";
import { parseDate } from "../codes/date.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { SEQUENCE_MODULUS } from "../object/decks.js";
import type { Part } from "./stack.js";

interface BindParameter {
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

const KEYWORDS = ["$BIND", "$EOF"] as const;
const SYNOPSIS = { message: "write $BIND NAME [SEQUENCE [INCREMENT [YYYY-MM-DD]]]" };

/** Each $BIND card begins a program, and $EOF ends the job. A stack without them is one program. */
export function splitRequests(parts: Iterable<Part>, report: Report): Request[] {
  const requests: Request[] = [{ parts: [] }];
  let end: Card | undefined;
  for (const part of withParametersApart(parts)) {
    const [card] = part.cards;
    if (end) {
      report.error(card.at, "this card comes after the end of the job", { message: "$EOF ends it here", at: end.at });
      break;
    }
    if (!isParameterCard(card)) requests[requests.length - 1].parts.push(part);
    else if (keywordOf(card, KEYWORDS) === "$EOF") end = card;
    else requests.push({ parameter: report.attempt(() => readParameter(card)), parts: [] });
  }
  if (requests.length === 1) return requests;
  const [ahead, first] = requests;
  if (ahead.parts.length > 0 && first.parameter) {
    const note = { message: "it must come before the programs that it binds", at: first.parameter.at };
    report.error(ahead.parts[0].cards[0].at, "this card comes before the first $BIND card", note);
  }
  return requests.slice(1);
}

/** Makes a part of each parameter card, and drops the blank cards. */
function* withParametersApart(parts: Iterable<Part>): Iterable<Part> {
  for (const part of parts) {
    if (part.kind !== "other") {
      yield part;
      continue;
    }
    const runs: Card[][] = [[]];
    for (const card of part.cards) {
      if (isParameterCard(card)) runs.push([card], []);
      else if (!saysNothing(card)) runs[runs.length - 1].push(card);
    }
    for (const cards of runs) if (cards.length > 0) yield { kind: "other", cards };
  }
}

function readParameter(card: Card): BindParameter {
  const [keyword, name, sequence, increment, date, excess] = wordsOf(card);
  if (keywordOf(card, KEYWORDS) !== "$BIND") {
    throw new Fault(keyword.at, `the binder has no parameter ${keyword.text}; its parameters are $BIND and $EOF`);
  }
  if (!name) throw new Fault(keyword.at, "$BIND needs a name for the bound program", SYNOPSIS);
  if (excess) throw new Fault(excess.at, "$BIND takes four operands at most", SYNOPSIS);
  const day = date && parseDate(date.text);
  if (date && !day) throw new Fault(date.at, `${date.text} is no date; write it as YYYY-MM-DD`);
  return {
    at: card.at,
    name: name.text.toUpperCase(),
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
