import { readCards } from "../cards/card-file.js";
import { joinBytes } from "../codes/binary.js";
import type { Report } from "../diagnostics/report.js";
import { HIGHEST_ADDRESS } from "../isa/memory-map.js";
import type { ModelNumber } from "../isa/models.js";
import { type Job, openJob } from "../job/job.js";
import { type StopReport, stopDiagnostic, stopReport } from "../job/stop-report.js";
import type { Pause } from "../job/stops.js";
import { suppliedRoutines } from "../job/supplied.js";
import { LOADERS, type LoaderKind } from "../loader/kinds.js";
import type { LoadMap } from "../loader/map.js";
import type { Attachments } from "../machine/devices/installation.js";
import type { Reel } from "../machine/devices/tape-station.js";
import { readTape, writeTape } from "../tape/image.js";
import {
  checkRange,
  type Input,
  inputFile,
  inputFiles,
  librariesOf,
  macrosOf,
  modelOf,
  type Result,
  resultOf,
} from "./files.js";

export interface LoadOptions {
  /** By default 45, or 15 for load cards. */
  readonly model?: ModelNumber;
  /** In bytes; by default the most that the model could have. */
  readonly memorySize?: number;
  readonly loader?: LoaderKind;
  readonly origin?: number;
  /** Library tapes, searched in order and before the supplied routines. */
  readonly libraries?: readonly Input[];
  /** The program to load from a library. */
  readonly call?: string;
  /** Macros and COPY members by name, for files that are source. */
  readonly macros?: Readonly<Record<string, Input>>;
  /** The call does not return while the machine runs, so there is a limit: 100 million by default. */
  readonly maxInstructions?: number;
  readonly date?: Date;
}

export interface RunOptions extends LoadOptions {
  /** By default the reader reads what the loader leaves in the hopper. */
  readonly reader?: Input;
  /** Tape images by logical device number. An empty one is a blank reel. */
  readonly tapes?: Readonly<Record<number, Input>>;
  /** The lines that the operator types. */
  readonly typed?: readonly string[];
}

export interface Loaded {
  readonly memory: Uint8Array;
  readonly map: LoadMap;
  /** Present, and `ok` false, if the machine stopped abnormally. */
  readonly stop?: StopReport;
}

export interface Ran extends Loaded {
  readonly printer: string;
  readonly typewriter: string;
  /** 80-byte EBCDIC records. */
  readonly punch: Uint8Array;
  /** The new images of the tapes that were written on. */
  readonly tapes: Record<number, Uint8Array>;
  readonly instructions: number;
}

const DEFAULT_LIMIT = 100_000_000;

/** Loads source, decks and control cards as one stack, and stops before the program's first instruction. */
export function load(files: Input | readonly Input[], options: LoadOptions = {}): Result<Loaded> {
  return resultOf((report) => {
    const job = open(files, options, {}, report);
    return job && conclude(job, drive(job, [], "start"), report);
  });
}

/** Loads and runs. What was printed, punched and written is there even after an abnormal stop. */
export function run(files: Input | readonly Input[], options: RunOptions = {}): Result<Ran> {
  return resultOf((report) => {
    const [printed, typed]: string[][] = [[], []];
    const attachments: Attachments = {
      reader: options.reader === undefined ? undefined : readCards(inputFile(options.reader, "<reader>"), report),
      tapes: reelsOf(options.tapes ?? {}, report),
      printer: (text) => printed.push(text),
      typewriter: (text) => typed.push(text),
      punch: true,
    };
    const job = open(files, options, attachments, report);
    if (job === undefined) return undefined;
    const pause = drive(job, [...(options.typed ?? [])]);
    job.requireStart(pause);
    const loaded = conclude(job, pause, report);
    const { named, stations } = job.installation;
    const tapes = stations.flatMap(({ changed, tape }, logical) =>
      changed && tape ? [[logical, writeTape(tape.records, tape.format, tape.badBlocks)] as const] : [],
    );
    return {
      ...loaded,
      printer: printed.join(""),
      typewriter: typed.join(""),
      punch: joinBytes(named.punch.cards),
      tapes: Object.fromEntries(tapes),
      instructions: job.processor.executed,
    };
  });
}

function open(
  files: Input | readonly Input[],
  options: LoadOptions,
  attachments: Attachments,
  report: Report,
): Job | undefined {
  const { memorySize, loader, origin, maxInstructions = DEFAULT_LIMIT, date = new Date() } = options;
  checkRange("origin", origin, 0, HIGHEST_ADDRESS);
  checkRange("maxInstructions", maxInstructions, 0, Number.MAX_SAFE_INTEGER);
  if (loader !== undefined && !Object.hasOwn(LOADERS, loader)) throw new RangeError(`there is no loader ${loader}`);
  const model = options.model === undefined ? undefined : modelOf(options.model);
  const libraries = librariesOf(options.libraries, report);
  if (report.hasErrors) return undefined;
  return openJob(
    inputFiles(files, "file"),
    {
      ...{ model, memorySize, loader, origin, maxInstructions, date, libraries, attachments },
      call: options.call?.toUpperCase(),
      macros: (chosen) => macrosOf(options.macros, chosen),
      routines: suppliedRoutines,
    },
    report,
  );
}

function reelsOf(tapes: Readonly<Record<number, Input>>, report: Report): Map<number, Reel> {
  const reels = new Map<number, Reel>();
  for (const [logical, image] of Object.entries(tapes)) {
    checkRange("a tape's logical device number", Number(logical), 0, 9);
    const tape = readTape(inputFile(image, `<tape ${logical}>`), report);
    if (tape) reels.set(Number(logical), tape);
  }
  return reels;
}

function drive(job: Job, lines: string[], until?: "start"): Pause {
  for (;;) {
    const pause = job.run(1 << 16);
    if (pause?.kind === "typing") job.installation.named.typewriter.type(lines.shift());
    else if (pause !== undefined && (pause.kind !== "entered" || pause.by === until)) return pause;
  }
}

function conclude(job: Job, pause: Pause, report: Report): Loaded {
  const stop = pause.kind === "abnormal" ? stopReport(job, pause) : undefined;
  if (pause.kind === "abnormal") report.add(stopDiagnostic(job, pause));
  job.finish();
  return { memory: job.processor.memory, map: job.map, stop };
}
