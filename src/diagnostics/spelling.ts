import { distance } from "fastest-levenshtein";
import type { Note } from "./report.js";

// Keeps a file full of unknown names from costing the square of its size.
const MOST_CANDIDATES = 5000;

/** The known word that `word` is most likely a slip for. */
export function nearSpelling(word: string, known: Iterable<string>): string | undefined {
  const letters = (text: string): string => [...text].sort().join("");
  let best: string | undefined;
  let least = word.length < 6 ? 2 : 3;
  let tried = 0;
  for (const candidate of known) {
    if (++tried > MOST_CANDIDATES) break;
    if (candidate === word || Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(word, candidate);
    // Two letters exchanged are one slip, though two edits.
    const slips = edits === 2 && letters(word) === letters(candidate) ? 0.5 : edits;
    if (slips < least && slips < word.length) [best, least] = [candidate, Math.max(slips, 1)];
    if (slips < 1) break;
  }
  return best;
}

/** No note or one, ready to be spread into an error. */
export function didYouMean(word: string, known: Iterable<string>): Note[] {
  const near = nearSpelling(word, known);
  return near === undefined ? [] : [{ message: `did you mean ${near}?` }];
}
