// A job joins the loader, a processor and the devices, and passes control between them.
import { Hopper, type InputFile } from "../cards/card.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { counted, listed } from "../diagnostics/words.js";
import { END_OF_JOB, LOAD_SECTION_ENTRY, LOADER_ENTRY, SAVE_AREA } from "../isa/memory-map.js";
import { largestMemory, MODELS, type Model } from "../isa/models.js";
import type { LoaderKind } from "../loader/kinds.js";
import { type Loader, openLoader } from "../loader/loader.js";
import type { LoadMap } from "../loader/map.js";
import { type Attachments, Installation } from "../machine/devices/installation.js";
import { connectChannels } from "../machine/large/channels/channels.js";
import { createLargeProcessor } from "../machine/large/processor.js";
import type { Processor, Stop } from "../machine/processor.js";
import { NORMAL_HALT } from "../machine/small/halts.js";
import { createSmallProcessor, type SmallProcessor } from "../machine/small/processor.js";
import type { Library } from "../object/module.js";
import { type InputOptions, type Stack, stackInput } from "./input.js";
import { type AbnormalStop, deviceStop, type Pause, processorStop } from "./stops.js";
import { Symbols } from "./symbols.js";

export interface JobOptions extends InputOptions {
  /** In bytes; by default the most that the model could have. */
  readonly memorySize?: number;
  readonly loader?: LoaderKind;
  readonly origin?: number;
  /** The supplied routines for a model, which are searched after the libraries. */
  readonly routines?: (model: Model) => Library;
  readonly attachments?: Attachments;
  readonly maxInstructions?: number;
}

/** Assembles what is source and readies the machine; `run` then loads. Undefined after an error. */
export function openJob(files: readonly InputFile[], options: JobOptions, report: Report): Job | undefined {
  const stack = stackInput(files, options, report);
  return stack && report.attempt(() => new Job(stack, options, report));
}

export function memorySizesOf({ name, memorySizes }: Model): string {
  const sizes = memorySizes.map((size) => `${size / 1024}K`);
  return `the ${name} has ${listed(sizes, "or")} of memory`;
}

const SYSTEM_ADDRESSES = [LOAD_SECTION_ENTRY, LOADER_ENTRY, END_OF_JOB];

/** Priority 18 in the Interrupt Flag Register. */
const CONSOLE_REQUEST = 1n << 17n;

export class Job {
  readonly processor: Processor;
  readonly installation: Installation;
  /** Both are replaced whenever the loader has been at work. */
  map: LoadMap;
  symbols: Symbols;

  readonly #stack: Stack;
  readonly #loader: Loader;
  readonly #limit: number;
  readonly #report: Report;
  readonly #warned = new Set<string>();
  #phase: "unloaded" | "running" | "ended" | "failed" = "unloaded";
  /** The most that the loader has passed control for. */
  #reached: "execute" | "xfr" | "start" | undefined;
  #enteredAt = -1;

  /** Throws a Fault if the model cannot have the memory that is asked for. */
  constructor(stack: Stack, options: JobOptions, report: Report) {
    const { model, family } = stack;
    const { date, origin, call, loader: kind, memorySize = largestMemory(model) } = options;
    if (!model.memorySizes.includes(memorySize)) throw new Fault(undefined, memorySizesOf(model));
    const supplied = options.routines?.(family === "load" ? MODELS[15] : model);
    const libraries = (options.libraries ?? []).concat(supplied ?? []);
    const hopper = new Hopper(stack.cards);
    const loader = openLoader(hopper, { model, memorySize, date, origin, call, kind, libraries }, report);
    this.installation = new Installation(hopper, options.attachments ?? {});
    const { devices, complain } = this.installation;
    this.processor =
      model.processor === "large"
        ? createLargeProcessor(model, loader.memory, (host) => connectChannels(model, host, devices, complain))
        : createSmallProcessor(model, loader.memory, devices, {
            compatibility: loader.map.family !== model.cards,
            complain,
          });
    this.map = loader.map;
    this.symbols = new Symbols(this.map, stack);
    this.#stack = stack;
    this.#loader = loader;
    this.#limit = options.maxInstructions ?? Number.POSITIVE_INFINITY;
    this.#report = report;
    this.setBreakpoints([]);
  }

  /** Whether the loader has passed control to a program, by an XFR or END card. */
  get started(): boolean {
    return this.#reached === "xfr" || this.#reached === "start";
  }

  /** Whether the next turn is the processor's, not the loader's. */
  get atInstruction(): boolean {
    const { counter, executed } = this.processor;
    // A transfer to one of the loader's own addresses is no call on the loader, which might never end.
    return this.#phase === "running" && (executed === this.#enteredAt || !SYSTEM_ADDRESSES.includes(counter));
  }

  setBreakpoints(addresses: Iterable<number>): void {
    this.processor.setStopAddresses([...SYSTEM_ADDRESSES, ...addresses]);
  }

  /** Goes on for at most `count` instructions. The outcome does not depend on how a run is cut into calls. */
  run(count: number): Pause | undefined {
    if (this.#phase === "ended" || this.#phase === "failed") return { kind: this.#phase };
    if (!this.atInstruction) return this.#serve();
    const allowed = this.#limit - this.processor.executed;
    if (allowed <= 0) return this.#overrun();
    const stop = this.processor.run(Math.min(count, allowed));
    return stop && this.#explain(stop);
  }

  /** The interrupt button: the console request of the 70/35-55, or the typewriter's request on the others. */
  requestInterrupt(): void {
    const { processor } = this;
    const flags = processor.registers().find(({ name }) => name === "IFR");
    if (flags) processor.setRegister(flags.name, flags.value | CONSOLE_REQUEST);
    else (processor as SmallProcessor).pressInterrupt(...this.installation.typewriterAddress);
  }

  /** The stop of a job that the operator has had enough of. */
  cancel(): AbnormalStop {
    return { kind: "abnormal", reason: "cancelled", cause: "interrupted", address: this.processor.counter };
  }

  /** To whoever meant to run a program, a job that ends before any has had control is an error. */
  requireStart(pause: Pause): void {
    const first = this.map.sections.at(0);
    if (pause.kind !== "ended" || this.started) return;
    if (first) {
      this.#report.error({ file: first.at.file }, "no END card says where the program starts", {
        message: "name its first instruction on the END statement",
      });
    } else if (this.processor.executed === 0) {
      this.#report.error(undefined, "there is no program to run among these cards");
    }
  }

  /** Reports what has gone wrong on the devices since the last call. */
  warn(): void {
    for (const complaint of this.installation.complaints) {
      if (!this.#warned.has(complaint)) this.#report.warning(undefined, complaint);
      this.#warned.add(complaint);
    }
  }

  /** Lets the devices come to rest, and reports what went wrong on them. */
  finish(): void {
    const { named } = this.installation;
    if (this.#phase === "running") this.processor.settle();
    named.printer.finish();
    this.warn();
    if (named.reader.ranOut && named.reader.cardsRead === 0) {
      this.#report.warning(undefined, "the program read the card reader, and there were no cards in it", {
        message: "name a file of cards after the program, or with --reader FILE",
      });
    }
  }

  #explain(stop: Stop): Pause | undefined {
    switch (stop.kind) {
      case "arrived":
        return this.atInstruction ? { kind: "breakpoint" } : undefined;
      case "stored":
        return stop;
      case "waiting":
        return deviceStop(this.installation, stop.address);
      default:
        if (stop.kind === "halt" && stop.code === NORMAL_HALT) return this.#end();
        return processorStop(stop, this.processor.memory);
    }
  }

  #serve(): Pause {
    if (this.#phase === "unloaded") return this.#load(undefined);
    const { counter } = this.processor;
    return counter === END_OF_JOB ? this.#end() : this.#load(counter === LOADER_ENTRY ? "$L" : "$LS");
  }

  /** A chain of commands that is still under way may yet meet a device that cannot go on. */
  #end(): Pause {
    this.processor.settle();
    const unfinished = deviceStop(this.installation, this.processor.counter);
    if (unfinished) return unfinished;
    this.#phase = "ended";
    return { kind: "ended" };
  }

  #load(entry: "$L" | "$LS" | undefined): Pause {
    const { processor } = this;
    const next = this.#loader.next(entry);
    this.map = this.#loader.map;
    this.symbols = new Symbols(this.map, this.#stack);
    this.installation.assign(this.map.devices);
    processor.memoryChanged(0, processor.memory.length);
    if (next.kind === "empty") return this.#end();
    if (next.kind === "failed") {
      this.#phase = "failed";
      return next;
    }
    this.#enter(next.address);
    if (this.#reached !== "start" && (next.kind !== "execute" || !this.started)) this.#reached = next.kind;
    return { kind: "entered", by: next.kind };
  }

  /** An overlay keeps its caller's R13 and R14, so that it can return. */
  #enter(address: number): void {
    const { processor } = this;
    processor.enter(address);
    this.#phase = "running";
    this.#enteredAt = processor.executed;
    if (processor.model.processor === "small") return;
    processor.setRegister("R15", BigInt(address));
    if (this.#reached === "start") return;
    processor.setRegister("R13", BigInt(SAVE_AREA));
    processor.setRegister("R14", BigInt(END_OF_JOB));
  }

  #overrun(): AbnormalStop {
    return {
      kind: "abnormal",
      reason: "instruction limit",
      cause: "instruction limit",
      detail: `the program has not ended after ${counted(this.#limit, "instruction")}`,
      address: this.processor.counter,
    };
  }
}
