import { Libraries } from "../binder/libraries.js";
import { stackFamily } from "../binder/stack.js";
import type { Card } from "../cards/card.js";
import { DEFAULT_MODEL, MODELS } from "../isa/models.js";
import type { Library } from "../object/module.js";
import { suppliedRoutines } from "./supplied.js";

/** The user's tapes, then the supplied routines. Both families have a SNAP, so the first program's family comes first. */
export function librariesForBinding(cards: readonly Card[], tapes: readonly Library[]): Library[] {
  const family = stackFamily((position) => cards[position], new Libraries(tapes));
  const models = family === "load" ? [MODELS[15], DEFAULT_MODEL] : [DEFAULT_MODEL, MODELS[15]];
  return [...tapes, ...models.map(suppliedRoutines)];
}
