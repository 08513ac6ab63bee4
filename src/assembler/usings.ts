// The base registers that USING has declared, and the choice among them.
import { hexTerm } from "../codes/hex.js";
import type { Fault, Note } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import { FIRST_PROGRAM_ADDRESS } from "../isa/memory-map.js";
import type { Operands } from "./operands.js";
import { placeOf, type Statement } from "./source/statement.js";
import type { Span } from "./syntax/shape-lexer.js";
import type { Expression } from "./syntax/tree.js";
import { type Anchor, anchorOf, assembledAddress, type Value } from "./values.js";

export const REACH = 4096;

interface Base {
  readonly register: number;
  /** None if the register holds an absolute address. */
  readonly anchor: Anchor | undefined;
  readonly address: number;
  readonly statement: Statement;
}

export class Usings {
  /** Highest register first, since that one wins a tie. Never changed in place, so that PUSH can keep it. */
  bases: readonly Base[] = [];
  readonly saved: (readonly Base[])[] = [];
  /** Set once a USING has been in error: the addresses that it would have reached are then no news. */
  inDoubt = false;
  #warnedOfMoving = false;

  declare(base: Base): void {
    this.drop(base.register);
    this.bases = [...this.bases, base].sort((a, b) => b.register - a.register);
  }

  /** False if the register was no base. */
  drop(register: number): boolean {
    const count = this.bases.length;
    this.bases = this.bases.filter((base) => base.register !== register);
    return this.bases.length < count;
  }

  /** The sixteen bits of base and displacement for an address that is written without a base. */
  resolve(value: Value, operands: Operands, node: Span): number {
    const anchor = anchorOf(value);
    if (anchor === undefined && value.terms.length > 0) {
      throw operands.fault(node, "an instruction's address must be absolute or one address plus a number");
    }
    const address = assembledAddress(value);
    // The 70/25's programs give their bases as numbers, and reach their own symbols through them.
    const byNumber = operands.program.model.processor === "small" && anchor?.kind === "section";
    let best: Base | undefined;
    let least = REACH;
    for (let i = 0; i < this.bases.length; i++) {
      const base = this.bases[i];
      const displacement = address - base.address;
      if (displacement < 0 || displacement >= least) continue;
      if (base.anchor !== anchor && !(byNumber && base.anchor === undefined)) continue;
      best = base;
      least = displacement;
    }
    if (anchor === undefined && address >= 0 && address < least) return address;
    if (best === undefined) {
      if (this.inDoubt) return 0;
      throw this.#outOfReach(anchor, address, operands, node);
    }
    if (best.register === 0 || best.anchor !== anchor) this.#checkUnmoved(anchor, best, operands, node);
    return (best.register << 12) | least;
  }

  /** A base that is a number stays behind when the loader moves the program, and no RLD item says so. */
  #checkUnmoved(anchor: Anchor | undefined, base: Base, operands: Operands, node: Span): void {
    if (anchor?.kind !== "section" || anchor.shift >= FIRST_PROGRAM_ADDRESS || this.#warnedOfMoving) return;
    this.#warnedOfMoving = true;
    const first = hexTerm(FIRST_PROGRAM_ADDRESS);
    operands.warn(
      node,
      `this address is right only where the program is assembled, but the loader moves it to ${first}`,
      {
        message: `this USING does not move with it; START at ${first} or above, or make the base relocatable`,
        at: placeOf(base.statement),
      },
    );
  }

  #outOfReach(anchor: Anchor | undefined, address: number, operands: Operands, node: Span): Fault {
    const gap = (base: Base): number => Math.max(base.address - address, address - base.address - REACH + 1);
    const [nearest] = this.bases.filter((base) => base.anchor === anchor).sort((a, b) => gap(a) - gap(b));
    if (anchor === undefined && nearest === undefined) {
      return operands.fault(node, `a displacement must be from 0 to 4,095, not ${address}`);
    }
    const message = `no base register reaches ${operands.text(node)}, at ${hexTerm(address, 6)}`;
    if (nearest === undefined) return operands.fault(node, message, noUsing(anchor));
    const bytes = counted(gap(nearest), "byte");
    const how = address < nearest.address ? `begins ${bytes} after it` : `ends ${bytes} short`;
    return operands.fault(node, message, { message: `the nearest USING ${how}`, at: placeOf(nearest.statement) });
  }
}

function noUsing(anchor: Anchor | undefined): Note {
  if (anchor?.kind === "external") return { message: "it is external: load its address from an address constant" };
  return { message: `no USING is in force for ${anchor?.name || "this section"}` };
}

/** The sixteen bits of `D(B)`. */
export function explicitAddress(operands: Operands, displacement: Expression, base: Expression): number {
  const low = operands.number(displacement, "a displacement", 0, REACH - 1);
  return (operands.number(base, "a base register", 0, 15) << 12) | low;
}
