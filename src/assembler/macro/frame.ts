// One expansion of a macro, or the open code: where it has got to, and its variable symbols.
import { LIMITS } from "../limits.js";
import type { Statement } from "../source/statement.js";
import type { Block } from "./block.js";
import type { Arguments, Macro } from "./definition.js";

export type SetType = "A" | "B" | "C";

export interface SetSymbol {
  readonly type: SetType;
  readonly isArray: boolean;
  /** A plain symbol's value is at 0. An element that was never set is zero or empty. */
  readonly values: (number | string | undefined)[];
}

interface Expansion extends Arguments {
  readonly macro: Macro;
  readonly call: Statement;
  /** &SYSNDX. */
  readonly number: number;
  /** &SYSECT. */
  readonly section: string;
}

export class Frame {
  readonly block: Block;
  readonly expansion: Expansion | undefined;
  readonly symbols = new Map<string, SetSymbol>();
  next = 0;
  /** The ACTR count. */
  branchesLeft: number = LIMITS.branches;

  constructor(block: Block, expansion?: Expansion) {
    this.block = block;
    this.expansion = expansion;
  }

  parameter(name: string): string | undefined {
    const { expansion } = this;
    const parameter = expansion?.macro.parameters.get(name);
    if (expansion === undefined || parameter === undefined) return undefined;
    return typeof parameter === "number"
      ? (expansion.list[parameter] ?? "")
      : (expansion.keywords?.get(name) ?? parameter);
  }
}
