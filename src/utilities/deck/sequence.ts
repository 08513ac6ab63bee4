// Finds lost, repeated and shuffled cards by the sequence numbers in columns 77-80.
import { type Card, columnsOf } from "../../cards/card.js";
import { type Place, Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import type { CardFamily } from "../../isa/models.js";
import { cardFamily, IDENTIFICATION, isEndCard, SEQUENCE_MODULUS } from "../../object/decks.js";
import { esdCardKind } from "../../object/esd-cards.js";
import { loadCardKind } from "../../object/load-cards.js";

interface Numbered {
  readonly card: Card;
  /** Counts on past 9999, where the columns start again. */
  readonly number: number;
}

const shown = (number: number): string => String((number + SEQUENCE_MODULUS) % SEQUENCE_MODULUS).padStart(4, "0");
const placeOf = ({ card }: Numbered): Place => columnsOf(card, 77, 80);

export function checkSequence(cards: readonly Card[], report: Report): void {
  for (const series of numberedSeries(cards)) {
    const sorted = [...series].sort((a, b) => a.number - b.number);
    // A deck whose cards all bear one number has a name there, and no sequence.
    if (sorted[0].number === sorted[sorted.length - 1].number) continue;
    reportGaps(sorted, report);
    reportStrays(series, report);
  }
}

/** A series is the cards of one program that bear one deck name. */
function numberedSeries(cards: readonly Card[]): Numbered[][] {
  const all: Numbered[][] = [];
  let open = new Map<string, Numbered[]>();
  let ended = false;
  for (const card of cards) {
    const family: CardFamily | undefined = cardFamily(card.bytes);
    if (family === undefined) continue;
    // After an END card that was shuffled forward, the same program goes on.
    if (ended && (esdCardKind(card.bytes) === "ESD" || loadCardKind(card.bytes) === "Program"))
      [open, ended] = [new Map(), false];
    ended ||= isEndCard(card.bytes, family);
    const identity = new Report().attempt(() => IDENTIFICATION.read(card.bytes, card.at));
    if (identity === undefined) continue;
    // With more than four digits, the higher ones stand where the name would.
    const name = identity.deckName.replace(/\d/g, "0");
    const series = open.get(name) ?? [];
    if (series.length === 0) all.push(series);
    open.set(name, series);
    const previous = series[series.length - 1]?.number ?? identity.sequence;
    const turns = Math.round((previous - identity.sequence) / SEQUENCE_MODULUS);
    series.push({ card, number: identity.sequence + turns * SEQUENCE_MODULUS });
  }
  return all;
}

function reportGaps(sorted: readonly Numbered[], report: Report): void {
  const steps = sorted.slice(1).map(({ number }, i) => number - sorted[i].number);
  const increment = usualStep(steps);
  for (const [i, step] of steps.entries()) {
    const [before, after] = [sorted[i], sorted[i + 1]];
    if (step === 0) {
      report.error(placeOf(after), `sequence number ${shown(after.number)} is repeated`, {
        message: "it first stands here",
        at: placeOf(before),
      });
    } else if (step >= 2 * increment) {
      const lost = Math.floor(step / increment) - 1;
      const between = `between sequence numbers ${shown(before.number)} and ${shown(after.number)}`;
      report.error(placeOf(after), `${counted(lost, "card is", "cards are")} missing ${between}`);
    }
  }
}

/** Cards go by ones unless they are numbered more widely to leave room, as by tens. */
function usualStep(steps: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const step of steps) if (step > 0) counts.set(step, (counts.get(step) ?? 0) + 1);
  const [[commonest]] = [...counts].sort(([a, m], [b, n]) => n - m || a - b);
  return counts.has(1) && commonest < 5 ? 1 : commonest;
}

/** Blames the fewest cards: those outside a longest ascending run. */
function reportStrays(series: readonly Numbered[], report: Report): void {
  const tails: number[] = [];
  const before: number[] = [];
  for (const [i, { number }] of series.entries()) {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (series[tails[middle]].number <= number) low = middle + 1;
      else high = middle;
    }
    before[i] = tails[low - 1] ?? -1;
    tails[low] = i;
  }
  const inOrder = new Set<number>();
  for (let i = tails[tails.length - 1]; i >= 0; i = before[i]) inOrder.add(i);
  for (const [i, stray] of series.entries()) {
    if (inOrder.has(i)) continue;
    const neighbour = i > 0 ? `follows ${shown(series[i - 1].number)}` : `comes before ${shown(series[1].number)}`;
    report.error(placeOf(stray), `the card is out of order: sequence number ${shown(stray.number)} ${neighbour}`);
  }
}
