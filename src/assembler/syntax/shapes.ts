// Runs a nearley grammar over a shape. This is slow, and so is done once for each shape, not for each statement.
import nearley from "nearley";
import conditional from "../generated/conditional.js";
import operands from "../generated/operands.js";
import { PREPARED } from "../generated/prepared.js";
import { survey } from "./tree.js";

/** The rules at which a parse can start. */
export type Start = "operands" | "constants" | "model" | "values" | "branches";

/** A tree; or the position of the token that does not fit, and the kinds that would. */
export type Outcome<Tree> =
  { readonly tree: Tree } | { readonly tree?: undefined; readonly stuck: number; readonly expected: readonly string[] };

/** The parts of a nearley parser that its type declarations leave out. */
interface Chart {
  reportError(): string;
  readonly current: number;
  readonly table: { scannable: { dot: number; rule: { symbols: { type?: string; literal?: string }[] } }[] }[];
}

const grammars = new Map<Start, nearley.Grammar>();

export function outcomeOf(start: Start, shape: string): Outcome<unknown> {
  const prepared = PREPARED[`${start} ${shape}`];
  return prepared === undefined ? parseShape(start, shape) : JSON.parse(prepared);
}

export function parseShape(start: Start, shape: string): Outcome<unknown> {
  const isField = start === "operands" || start === "constants";
  const grammar =
    grammars.get(start) ?? nearley.Grammar.fromCompiled({ ...(isField ? operands : conditional), ParserStart: start });
  grammars.set(start, grammar);
  const parser = new nearley.Parser(grammar);
  const chart = parser as unknown as Chart;
  chart.reportError = () => ""; // nearley's own account is long and costly, and is not used.
  let stuck = shape.split(" ").length;
  try {
    const { results } = parser.feed(shape);
    if (results.length === 1) return { tree: isField ? survey(results[0]) : results[0] };
  } catch (thrown) {
    if (!(thrown instanceof Error && "token" in thrown)) throw thrown;
    stuck = (thrown.token as { from: number }).from;
  }
  const wanted = chart.table[chart.current].scannable.map(({ rule, dot }) => rule.symbols[dot]);
  return { stuck, expected: [...new Set(wanted.map(({ type, literal }) => type ?? literal ?? ""))] };
}
