// The files on a job's devices: read before it runs, and written after it has stopped.
import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import type { InputFile } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import { joinBytes } from "../../codes/binary.js";
import { Report } from "../../diagnostics/report.js";
import type { Job } from "../../job/job.js";
import type { Attachments } from "../../machine/devices/installation.js";
import { paperTapeFrames, readPaperTape } from "../../machine/devices/paper-tape.js";
import type { Reel } from "../../machine/devices/tape-station.js";
import { readTape, type Tape, writeTape } from "../../tape/image.js";
import { protect } from "../../tape/label-functions.js";
import { readVolume } from "../../tape/volume.js";
import { draft, identity, realPath } from "../files.js";
import { type Invocation, UsageError } from "../invocation.js";
import { today } from "../options.js";
import { isTerminal, print } from "../terminal.js";
import type { Operator } from "./operator.js";
import type { JobFlags } from "./options.js";

export class Media {
  readonly attachments: Attachments;
  /** Standard output; or standard error, where a file has asked for standard output. */
  readonly show: (text: string) => void;
  readonly #invocation: Invocation;
  readonly #flags: JobFlags;
  readonly #paper: string[] = [];
  readonly #typed: string[] = [];

  /** Finds out now, not after a long run, that an output cannot be written. */
  constructor(invocation: Invocation, flags: JobFlags, operator: Operator) {
    this.#invocation = invocation;
    this.#flags = flags;
    const { report, json } = invocation;
    const binaries = [flags.punch, flags.paperPunch, flags.image];
    this.show = binaries.includes("-") ? operator.tell : operator.print;
    const read = <T>(path: string | undefined, reader: (file: InputFile) => T): T | undefined =>
      path === undefined ? undefined : report.attempt(() => reader(invocation.read(path)));
    const reels = [...(flags.tape ?? [])].flatMap(([logical, path]) => {
      const reel = report.attempt(() => this.#mount(logical, path));
      return reel ? [[logical, reel] as const] : [];
    });
    this.attachments = {
      reader: read(flags.reader, (file) => readCards(file, report)),
      paperReader: read(flags.paperReader, (file) => readPaperTape(file, report)),
      tapes: new Map(reels),
      printer: this.#printsOn === "terminal" ? this.show : (text) => this.#paper.push(text),
      typewriter: json ? (text) => this.#typed.push(text) : operator.tell,
      punch: flags.punch !== undefined,
      paperPunch: flags.paperPunch !== undefined,
      carriageTape: flags.carriageTape,
      faults: flags.fault,
    };
    for (const path of binaries) {
      if (path === "-" && isTerminal(1)) {
        throw new UsageError("binary output does not go to a terminal; redirect it or name a file");
      }
      if (path !== undefined) this.#reserve(path);
    }
    if (this.#printsOn === "file" && flags.printer) this.#reserve(flags.printer);
  }

  /** What the printer and typewriter put out, where it belongs in the JSON result. */
  get texts(): { printer?: string; typewriter: string } {
    return { printer: this.#printsOn === "json" ? this.#paper.join("") : undefined, typewriter: this.#typed.join("") };
  }

  /** Each file is replaced whole, and one that cannot be does not cost the others. */
  save({ installation, processor }: Job): void {
    const { punch, paperPunch, printer, image, tape = new Map<number, string>() } = this.#flags;
    const { report } = this.#invocation;
    const sound = !report.hasErrors;
    const keep = (path: string | undefined, content: () => Uint8Array | string): void => {
      if (path !== undefined) report.attempt(() => (path === "-" ? print(content()) : draft(path, content()).commit()));
    };
    if (this.#printsOn === "file" && (sound || this.#paper.length > 0)) keep(printer, () => this.#paper.join(""));
    if (!sound) return;
    for (const [logical, path] of tape) {
      const { changed, tape: reel, ranOut } = installation.stations[logical];
      if (changed && reel) keep(path, () => writeTape(reel.records, reel.format, reel.badBlocks));
      else if (ranOut && path !== "-" && !existsSync(path)) {
        report.warning({ file: path }, "there is no such file, so the program read a blank reel");
      }
    }
    keep(punch, () => joinBytes(installation.named.punch.cards));
    keep(paperPunch, () => paperTapeFrames(installation.named["paper-punch"].blocks));
    keep(image, () => processor.memory);
  }

  get #printsOn(): "file" | "json" | "terminal" {
    const { printer = "-" } = this.#flags;
    return printer !== "-" ? "file" : this.#invocation.json ? "json" : "terminal";
  }

  #reserve(path: string): void {
    this.#invocation.claim(path);
    if (path !== "-") this.#invocation.report.attempt(() => draft(path, "").discard());
  }

  #mount(logical: number, path: string): Reel | undefined {
    const invocation = this.#invocation;
    const { force, date } = this.#flags;
    const protection = this.#fileProtection(logical, path);
    if (protection === undefined) invocation.claim(path);
    const exists = path === "-" || existsSync(path);
    const file = protection === undefined ? invocation.readForUpdate(path) : exists && invocation.read(path);
    const tape = readTape(file || { name: path, bytes: new Uint8Array(0) }, invocation.report);
    return tape && { ...tape, protection: protection ?? (force ? undefined : labelProtection(tape, today(date))) };
  }

  #fileProtection(logical: number, path: string): string | undefined {
    const { plt = [], fault = [] } = this.#flags;
    if (fault.some(({ device, kind }) => device === logical && kind === "protected")) return "as asked";
    if (plt.some((library) => identity(library) === identity(path))) return "because it is also a --plt";
    const fixed = path === "-" || (existsSync(path) && !(isWritable(path) && isWritable(dirname(realPath(path)))));
    return fixed ? "because its file cannot be replaced" : undefined;
  }
}

function labelProtection(tape: Tape, day: Date): string | undefined {
  const trial = new Report();
  const volume = trial.attempt(() => readVolume(tape));
  if (volume === undefined) return undefined;
  trial.attempt(() => protect(volume, day));
  return trial.hasErrors ? "because a file on it has not expired; --force lifts that" : undefined;
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
