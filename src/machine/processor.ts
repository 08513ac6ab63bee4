import type { Model } from "../isa/models.js";

export type ProcessorState = "P1" | "P2" | "P3" | "P4";

export interface Register {
  /** R0 to R15, F0 to F6, CC, or a control register's name in the manuals. */
  readonly name: string;
  readonly bits: number;
  readonly value: bigint;
}

/** Why the processor came back before its count of instructions was done. */
export type Stop =
  /** The counter has reached one of the stop addresses; the instruction there has not run. */
  | { readonly kind: "arrived"; readonly address: number }
  /** The store observer asked for it, during the instruction at `address`. */
  | { readonly kind: "stored"; readonly address: number }
  /** Halt and Branch at `address`, with `code` in the M register. Running on takes the branch. */
  | { readonly kind: "halt"; readonly address: number; readonly code: number }
  /** Idle at `address`, and nothing is left that could interrupt. `masked` names an interrupt that waits in vain. */
  | { readonly kind: "idle"; readonly address: number; readonly masked?: string }
  /** A device is not `ready` for what the instruction at `address` asks. Running on asks it again. */
  | { readonly kind: "waiting"; readonly address: number }
  /** An interrupt that no program is ready for. `cause` is its name in the manuals, `detail` what gave rise to it. */
  | { readonly kind: "interrupt"; readonly address: number; readonly cause: string; readonly detail?: string };

/** A break in the sequence of instructions. Where the counter was set from outside, both addresses are the same. */
export interface Branch {
  readonly from: number;
  readonly to: number;
}

/** Told of a store, by an instruction or a channel, before the bytes change. True stops the run after that instruction. */
export type StoreObserver = (address: number, length: number) => boolean;

/** What the job, the debugger and the workbench need of any model's processor. */
export interface Processor {
  readonly model: Model;
  readonly memory: Uint8Array;
  /** Instructions executed so far. */
  readonly executed: number;
  readonly state: ProcessorState;
  /** The address of the running state's next instruction. */
  counter: number;
  /** The last branch or change of state, for the account of a stop. Those within a hot loop may go unrecorded. */
  readonly lastBranch: Branch;

  /** Takes control from the loader. The first call also sets the conditions that a program starts in. */
  enter(address: number): void;
  /** Executes up to `count` instructions. The result does not depend on how a run is cut into calls. */
  run(count: number): Stop | undefined;
  /** Lets the input/output that is under way come to its end, as the devices would after a stop. */
  settle(): void;

  /** The registers of a state, by default the running one; none if the model lacks that state. */
  registers(state?: ProcessorState): Register[];
  /** False if there is no such register. */
  setRegister(name: string, value: bigint, state?: ProcessorState): boolean;

  /** Checked after every instruction and interrupt, so a run may start from one of them. */
  setStopAddresses(addresses: Iterable<number>): void;
  observeStores(observer: StoreObserver | undefined): void;
  /** Must follow any change to `memory` from outside, such as the loader's or the debugger's. */
  memoryChanged(address: number, length: number): void;
}
