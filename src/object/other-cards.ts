import type { Card } from "../cards/card.js";
import { isBlank } from "../cards/layout.js";
import { fromEbcdic, isGraphic } from "../codes/ebcdic.js";
import { hexBytes } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";

/**
 * A card in a deck that is no object card: its bytes if PUNCH or REPRO could have made it, and undefined if it says
 * nothing to a binder. Any other is an object card gone wrong, and passing over it would lose text.
 */
export function otherCard({ bytes, at }: Card): Uint8Array | undefined {
  const mark = fromEbcdic(bytes, 0, 4);
  if (isBlank(bytes) || mark === "\x02SYM") return undefined;
  if (mark === "\x02REP")
    throw new Fault(at, "IBM's REP card is not read; make the change in the source or in a TXT card");
  if (bytes.every((byte) => byte >= 0x40) && bytes.subarray(0, 4).every(isGraphic)) return bytes;
  throw new Fault(at, `this is no object card: it begins ${hexBytes(bytes.subarray(0, 4), 1)}`);
}
