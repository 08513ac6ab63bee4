// Stepping, breakpoints and watchpoints, for the console and the workbench alike. Each way of moving is a function
// that takes a count of instructions, like `job.run`, and so can be run in slices.
import { sameBytes } from "../../codes/binary.js";
import type { StoreObserver } from "../../machine/processor.js";
import { instructionAt } from "../display.js";
import type { Job } from "../job.js";
import type { Pause } from "../stops.js";
import { runTraced } from "../trace.js";

export interface Point {
  readonly number: number;
  readonly kind: "breakpoint" | "watchpoint";
  readonly address: number;
  readonly length: number;
}

export interface Change {
  readonly point: Point;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export type DebugPause =
  | Exclude<Pause, { kind: "entered" | "stored" }>
  | { readonly kind: "stepped" }
  /** `address` is the instruction during which the bytes changed. */
  | { readonly kind: "watchpoint"; readonly address: number; readonly changes: readonly Change[] };

export type Motion = (count: number) => DebugPause | undefined;

type Sink = (line: string) => void;

/** A subroutine may return past its parameters. */
const LONGEST_PARAMETERS = 256;

export class Debugger {
  readonly job: Job;
  /** While set, it gets a line for each instruction that is executed. */
  trace: Sink | undefined;
  readonly #points = new Map<number, Point>();
  /** What each watchpoint's bytes were when last seen. */
  readonly #watched = new Map<Point, Uint8Array>();
  #observer: StoreObserver | undefined;
  #lastNumber = 0;
  /** The count of instructions at the last store that stopped the processor. */
  #storedAt = -1;

  constructor(job: Job) {
    this.job = job;
  }

  get points(): Point[] {
    return [...this.#points.values()];
  }

  add(kind: Point["kind"], address: number, length = 1): Point {
    const point = { number: ++this.#lastNumber, kind, address, length };
    this.#points.set(point.number, point);
    this.#arm();
    return point;
  }

  /** False if there is no such point. */
  remove(number: number): boolean {
    const removed = this.#points.delete(number);
    this.#arm();
    return removed;
  }

  /** Changes memory, and sets off no watchpoint. */
  store(address: number, bytes: Uint8Array): void {
    this.job.processor.memory.set(bytes, address);
    this.job.processor.memoryChanged(address, bytes.length);
    this.#arm();
  }

  /** Loads, running any EXECUTE cards, as far as the program's first instruction. */
  start(): Motion {
    return (count) => this.#advance(count, undefined) ?? (this.job.started ? { kind: "stepped" } : undefined);
  }

  resume(): Motion {
    return (count) => this.#advance(count, this.trace);
  }

  step(instructions: number, sink: Sink | undefined = this.trace): Motion {
    const goal = this.job.processor.executed + instructions;
    return this.#singly(sink, () => this.job.processor.executed >= goal);
  }

  /** Executes one source statement, or one instruction if there is no source, with all that it calls. */
  next(): Motion {
    const { processor, symbols } = this.job;
    const { counter, executed, state } = processor;
    const { address, length } = symbols.lineAt(counter) ?? { address: counter, length: 1 };
    let call = this.#callAt(counter);
    let last = counter;
    return this.#singly(this.trace, () => {
      if (processor.executed === executed || processor.state !== state) return false;
      const [from, to] = [last, processor.counter];
      last = to;
      if (call && !this.#isBack(call, from, to, address + length)) return false;
      call = this.#callAt(to);
      return to <= address || to >= address + length;
    });
  }

  #callAt(address: number): { link: number; returnTo: number } | undefined {
    const { operation, length = 0 } = instructionAt(this.job.processor, address) ?? {};
    if (operation !== "BAL" && operation !== "BALR") return undefined;
    return { link: this.job.processor.memory[address + 1] >> 4, returnTo: address + length };
  }

  /** Control is back in the calling statement, or has come a little past it by a branch on the link register. */
  #isBack({ link, returnTo }: { link: number; returnTo: number }, from: number, to: number, end: number): boolean {
    if (to < returnTo || to > Math.max(end, returnTo + LONGEST_PARAMETERS)) return false;
    if (to === returnTo || to < end) return true;
    const { processor } = this.job;
    const { memory, model } = processor;
    const held = Number(processor.registers().find(({ name }) => name === `R${link}`)?.value) % 2 ** model.addressBits;
    const isBranch = instructionAt(processor, from)?.operation.startsWith("B") ?? false;
    return held === returnTo && isBranch && ((memory[from + 1] & 15) === link || memory[from + 2] >> 4 === link);
  }

  #singly(sink: Sink | undefined, isDone: () => boolean): Motion {
    return (count) => {
      for (let done = 0; done < count; done++) {
        const pause = this.#advance(1, sink);
        if (pause) return pause;
        if (this.job.atInstruction && isDone()) return { kind: "stepped" };
      }
      return undefined;
    };
  }

  #advance(count: number, sink: Sink | undefined): DebugPause | undefined {
    const { job } = this;
    const pause = sink ? runTraced(job, count, sink, this.#observer) : job.run(count);
    // A breakpoint that is reached together with a store has been dealt with below.
    if (pause?.kind === "breakpoint" && job.processor.executed === this.#storedAt) return undefined;
    if (pause?.kind === "stored") this.#storedAt = job.processor.executed;
    if (pause?.kind !== "entered" && pause?.kind !== "stored") return pause;
    const changes = this.#changes();
    if (changes.length > 0) {
      return { kind: "watchpoint", address: pause.kind === "stored" ? pause.address : job.processor.counter, changes };
    }
    const arrived = this.points.some(({ kind, address }) => kind === "breakpoint" && address === job.processor.counter);
    return arrived ? { kind: "breakpoint" } : undefined;
  }

  #changes(): Change[] {
    const changes: Change[] = [];
    for (const [point, before] of this.#watched) {
      const after = this.#bytesOf(point);
      if (!sameBytes(before, after)) changes.push({ point, before, after });
      this.#watched.set(point, after);
    }
    return changes;
  }

  #bytesOf({ address, length }: Point): Uint8Array {
    return this.job.processor.memory.slice(address, address + length);
  }

  /** An observer slows the processor, so there is none without a watchpoint. */
  #arm(): void {
    const watchpoints = this.points.filter(({ kind }) => kind === "watchpoint");
    this.job.setBreakpoints(this.points.filter(({ kind }) => kind === "breakpoint").map(({ address }) => address));
    this.#watched.clear();
    for (const point of watchpoints) this.#watched.set(point, this.#bytesOf(point));
    const touches: StoreObserver = (address, length) =>
      watchpoints.some((point) => address < point.address + point.length && point.address < address + length);
    this.#observer = watchpoints.length > 0 ? touches : undefined;
    this.job.processor.observeStores(this.#observer);
  }
}
