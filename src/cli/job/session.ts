// What `load`, `run` and `debug` have in common: a job on the user's files and terminal, from opening to its account.
import { hexTerm } from "../../codes/hex.js";
import { largestMemory, type Model } from "../../isa/models.js";
import { stackInput } from "../../job/input.js";
import { Job, memorySizesOf } from "../../job/job.js";
import { runInSlices } from "../../job/slices.js";
import { formatStop, stopReport } from "../../job/stop-report.js";
import type { AbnormalStop, Pause } from "../../job/stops.js";
import { type MacroLibrary, suppliedRoutines } from "../../job/supplied.js";
import { formatDump } from "../../loader/dump.js";
import { EXIT, type Invocation, UsageError } from "../invocation.js";
import { macroLibrary } from "../macro-folders.js";
import { today } from "../options.js";
import { usesColour } from "../terminal.js";
import { Media } from "./media.js";
import { Operator } from "./operator.js";
import type { JobFlags } from "./options.js";

export interface Session {
  readonly invocation: Invocation;
  readonly job: Job;
  readonly operator: Operator;
  /** Puts text where the printer's goes by default, in order with it. */
  show(text: string): void;
}

/** How the command's own work came out, and what it has to show ahead of any dump. */
export interface Outcome {
  /** The job's last pause, and whether the command has told of it already. */
  readonly pause?: Pause;
  readonly told?: boolean;
  readonly result?: object;
  readonly text?: string;
}

/** Whatever becomes of `work`, the devices' files are kept. */
export async function withJob(
  invocation: Invocation,
  paths: readonly string[],
  flags: JobFlags,
  work: (session: Session) => Promise<Outcome>,
): Promise<void> {
  const operator = new Operator();
  const opened = await open(invocation, paths, flags, operator);
  if (opened === undefined) return;
  const { job, media } = opened;
  invocation.tellSoFar();
  operator.listen();
  try {
    const { pause, told, result, text = "" } = await work({ invocation, job, operator, show: media.show });
    const stop = pause?.kind === "abnormal" ? pause : undefined;
    const account = stop && { data: stopReport(job, stop), text: formatStop(job, stop, usesColour(2)) };
    job.finish();
    const dump = invocation.report.hasErrors ? "" : dumpOf(job, flags);
    if (!invocation.json) media.show(text + dump);
    operator.flush();
    invocation.tellSoFar();
    if (account && !told && !invocation.json) operator.tell(account.text);
    if (stop) invocation.status ||= EXIT.abnormalStop;
    const { model, executed: instructions } = job.processor;
    const texts = { ...media.texts, dump: dump || undefined };
    invocation.show({ model: model.name, ...result, instructions, stop: account?.data, ...texts });
    operator.flush();
  } finally {
    media.save(job);
    operator.close();
  }
}

/** Runs until `run` has something to tell other than a wait for the typewriter, or until Ctrl-C. */
export async function drive<Kind extends { kind: string }>(
  session: Session,
  run: (count: number) => Kind | undefined,
): Promise<Kind | AbnormalStop> {
  const { job, operator } = session;
  // A program that polls a device which is not there never ends, so a warning must not wait for the end.
  const breathe = (): Promise<boolean> => {
    tellWarnings(session);
    return operator.breathe();
  };
  for (;;) {
    const pause = await runInSlices(run, breathe);
    if (pause !== undefined && pause.kind !== "typing") return pause;
    const line = pause && (await operator.readLine(""));
    if (operator.interrupted) {
      operator.interrupted = false;
      return job.cancel();
    }
    job.installation.named.typewriter.type(line);
  }
}

export function tellWarnings({ invocation, job, operator }: Session): void {
  if (invocation.json) return;
  job.warn();
  operator.flush();
  invocation.tellSoFar();
}

async function open(
  invocation: Invocation,
  paths: readonly string[],
  flags: JobFlags,
  operator: Operator,
): Promise<{ job: Job; media: Media } | undefined> {
  const { report } = invocation;
  const { model, plt = [], call } = flags;
  if (paths.length === 0 && call === undefined) throw new UsageError("name a file to load, or a program with --call");
  if (call !== undefined && plt.length === 0) throw new UsageError("--call needs a library tape: add --plt TAPE");
  const date = today(flags.date);
  const files = invocation.readAll(paths);
  const reels = flags.plt || flags.tape ? new (await import("./reels.js")).Reels(invocation, flags) : undefined;
  const libraries = reels?.libraries;
  const media = new Media(invocation, flags, operator, reels);
  if (report.hasErrors) return undefined;
  const macros = (chosen: Model): MacroLibrary => macroLibrary(invocation, flags.include ?? [], chosen);
  const stack = stackInput(files, { model, date, libraries, call, macros }, report);
  if (stack === undefined) return undefined;
  const { memory: memorySize = largestMemory(stack.model), loader, origin, maxInstructions } = flags;
  if (!stack.model.memorySizes.includes(memorySize)) throw new UsageError(memorySizesOf(stack.model));
  if (flags.dump?.some(({ to }) => to >= memorySize)) {
    throw new UsageError(`--dump reaches past the last address of memory, ${hexTerm(memorySize - 1)}`);
  }
  const loading = { memorySize, date, libraries, call, loader, origin, routines: suppliedRoutines };
  return { job: new Job(stack, { ...loading, maxInstructions, attachments: media.attachments }, report), media };
}

function dumpOf({ processor: { memory, model } }: Job, { dump = [] }: JobFlags): string {
  return dump.map(({ from, to }) => formatDump(memory, from, to, { model })).join("");
}
