// A job under the debugger. It runs only while the page asks for the next slice, so it can never outpace the page.
import { readCards } from "../../cards/card-file.js";
import { Fault, type Report } from "../../diagnostics/report.js";
import { counted } from "../../diagnostics/words.js";
import { obey } from "../../job/debugger/commands.js";
import { Debugger, type DebugPause, type Motion } from "../../job/debugger/debugger.js";
import { locate } from "../../job/debugger/locations.js";
import { memoryView, pauseView } from "../../job/debugger/views.js";
import { type Job, openJob } from "../../job/job.js";
import { runInSlices } from "../../job/slices.js";
import { suppliedRoutines } from "../../job/supplied.js";
import type { Attachments } from "../../machine/devices/installation.js";
import { STANDARD_ASSIGNMENT } from "../../object/device-assignment.js";
import { readTape } from "../../tape/image.js";
import { type NamedContent, type Project, type SourceLine, stationUse } from "../project.js";
import { isOver, MEMORY_IMAGE, type Snapshot, type Status } from "../snapshot.js";
import { Breakpoints } from "./breakpoints.js";
import { binaryFile, problemsOf } from "./files.js";
import { Inputs } from "./inputs.js";
import { Output } from "./output.js";
import { processorView, statusAt } from "./status.js";

export type Stride = "run" | "statement" | "instruction";

export interface MemoryPage {
  /** None if the place was not understood; the text then says why. */
  readonly address?: number;
  readonly text: string;
}

const SLICE_MS = 60;

/** Undefined after an error. The machine then runs the loader, as far as the program's first instruction. */
export async function openMachine(project: Project, report: Report): Promise<Machine | undefined> {
  const inputs = await Inputs.of(project);
  const output = new Output();
  const { model, date } = inputs;
  const { memorySize, call } = project;
  const libraries = inputs.libraries(inputs.punch("library", false, report), report).all;
  const attachments = attach(inputs, output, report);
  if (report.hasErrors) return undefined;
  const supplied = { macros: () => inputs.macros, routines: suppliedRoutines };
  const options = { model, memorySize, date, call, libraries, attachments, ...supplied };
  const job = openJob(inputs.files("program"), options, report);
  return job && new Machine(job, output, report);
}

function attach(inputs: Inputs, output: Output, report: Report): Attachments {
  const cards = inputs.files("reader");
  const reels = STANDARD_ASSIGNMENT.flatMap(({ logical }) => {
    const [file] = inputs.files(stationUse(logical));
    const tape = file && readTape(file, report);
    return tape ? [[logical, tape] as const] : [];
  });
  return {
    reader: cards.length > 0 ? cards.flatMap((file) => readCards(file, report) ?? []) : undefined,
    tapes: new Map(reels),
    printer: output.print,
    typewriter: output.typewrite,
    punch: true,
    paperPunch: true,
  };
}

export class Machine {
  readonly #job: Job;
  readonly #debug: Debugger;
  readonly #breakpoints: Breakpoints;
  readonly #output: Output;
  readonly #report: Report;
  readonly #loading: Motion;
  #motion: Motion;
  #status: Status = { phase: "running", message: "Loading." };

  constructor(job: Job, output: Output, report: Report) {
    this.#job = job;
    this.#debug = new Debugger(job);
    this.#breakpoints = new Breakpoints(this.#debug);
    this.#output = output;
    this.#report = report;
    this.#motion = this.#loading = this.#debug.start();
  }

  get snapshot(): Snapshot {
    const job = this.#job;
    const { paper, paperCut, log } = this.#output;
    const loaded = this.#status.phase !== "empty";
    return {
      ...this.#status,
      problems: problemsOf(this.#report),
      processor: loaded ? processorView(job, this.#status.address) : undefined,
      map: loaded ? job.map : undefined,
      paper,
      paperCut,
      log,
      cardsRead: job.installation.named.reader.cardsRead,
      products: [...this.#output.products(job.installation).keys()],
    };
  }

  begin(stride: Stride, marks: readonly SourceLine[]): void {
    const debug = this.#debug;
    this.#breakpoints.mark(marks);
    if (stride !== "run") this.#start(stride === "statement" ? debug.next() : debug.step(1));
    else if (this.#status.phase === "ready" && this.#breakpoints.atCounter) this.#pause({ kind: "breakpoint" });
    else this.#start(debug.resume());
  }

  /** Goes on with the motion that was begun, for one slice of time. */
  async advance(marks: readonly SourceLine[]): Promise<void> {
    if (this.#status.phase !== "running") return;
    this.#breakpoints.mark(marks);
    const until = Date.now() + SLICE_MS;
    const pause = await runInSlices(this.#move, async () => Date.now() < until);
    if (pause) this.#pause(pause);
    else this.#start(this.#motion);
  }

  stop(): void {
    if (this.#status.phase === "running" || this.#status.phase === "typing") this.#pause({ kind: "stepped" });
  }

  /** For the typewriter if the program is reading it, where no line ends the input; else for the debugger. */
  enter(line: string | undefined): void {
    const output = this.#output;
    if (this.#status.phase === "typing") {
      if (line !== undefined) output.typewrite(`${line}\n`);
      this.#job.installation.named.typewriter.type(line);
      this.#start(this.#motion);
      return;
    }
    output.tell(`> ${line}\n`);
    const reply = faultAsText(() => obey(this.#debug, line ?? "", (step) => output.tell(`${step.trimEnd()}\n`)));
    if (typeof reply === "string") output.tell(reply);
    else if (reply === undefined) this.stop();
    else if (isOver(this.#status.phase)) output.tell("the job is over; Reset loads it anew\n");
    else this.#start(reply);
  }

  memory(place: string, length: number): MemoryPage {
    const job = this.#job;
    const address = faultAsText(() => locate(job, place).value);
    return typeof address === "string" ? { text: address } : { address, text: memoryView(job, address, length) };
  }

  product(name: string): NamedContent | undefined {
    if (name === MEMORY_IMAGE) return binaryFile(name, this.#job.processor.memory);
    return this.#output.products(this.#job.installation).get(name)?.();
  }

  /** The loader may have brought in a marked line, and passed control to that very one. */
  readonly #move: Motion = (count) => {
    const pause = this.#motion(count);
    const arrived = this.#breakpoints.follow() && this.#breakpoints.atCounter && this.#motion !== this.#loading;
    return pause ?? (arrived ? { kind: "breakpoint" } : undefined);
  };

  #start(motion: Motion): void {
    this.#motion = motion;
    this.#status = { phase: "running", message: `Running: ${counted(this.#job.processor.executed, "instruction")}.` };
  }

  #pause(pause: DebugPause): void {
    const job = this.#job;
    const ready = pause.kind === "stepped" && this.#motion === this.#loading && job.started;
    this.#status = ready ? { phase: "ready", message: "Loaded, and ready to run." } : statusAt(job, pause);
    if (pause.kind === "watchpoint") this.#output.tell(pauseView(this.#debug, pause));
    if (this.#status.phase === "ended" || this.#status.phase === "stopped") job.finish();
  }
}

function faultAsText<T>(work: () => T): T | string {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    return [thrown, ...thrown.diagnostic.notes].map(({ message }) => `${message}\n`).join("");
  }
}
