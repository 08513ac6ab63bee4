// A job's tapes and libraries. Loaded only by a job that has some, since the tape formats cost start-up time.
import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { Report } from "../../diagnostics/report.js";
import { readLibrary } from "../../library/plt.js";
import type { Reel, TapeStation } from "../../machine/devices/tape-station.js";
import type { Library } from "../../object/module.js";
import { readTape, type Tape, writeTape } from "../../tape/image.js";
import { protect } from "../../tape/label-functions.js";
import { readVolume } from "../../tape/volume.js";
import { draft, identity, realPath } from "../files.js";
import type { Invocation } from "../invocation.js";
import { today } from "../options.js";
import type { JobFlags } from "./options.js";

export class Reels {
  readonly libraries: readonly Library[];
  /** By logical device number. */
  readonly mounted = new Map<number, Reel>();
  readonly #invocation: Invocation;
  readonly #flags: JobFlags;

  constructor(invocation: Invocation, flags: JobFlags) {
    const { report } = invocation;
    this.#invocation = invocation;
    this.#flags = flags;
    this.libraries = invocation.readAll(flags.plt ?? []).flatMap((file) => readLibrary(file, report) ?? []);
    // Every job takes its locks in the same order, so that two cannot wait for each other.
    const tapes = [...(flags.tape ?? [])].sort(([, a], [, b]) => (realPath(a) < realPath(b) ? -1 : 1));
    for (const [logical, path] of tapes) report.attempt(() => this.#mount(logical, path));
  }

  /** Replaces the file of each reel that was written on. */
  save(stations: readonly TapeStation[]): void {
    const { report } = this.#invocation;
    for (const [logical, path] of this.#flags.tape ?? []) {
      const { changed, tape, ranOut } = stations[logical];
      if (changed && tape) {
        report.attempt(() => draft(path, writeTape(tape.records, tape.format, tape.badBlocks)).commit());
      } else if (ranOut && path !== "-" && !existsSync(path)) {
        report.warning({ file: path }, "there is no such file, so the program read a blank reel");
      }
    }
  }

  #mount(logical: number, path: string): void {
    const invocation = this.#invocation;
    const { force, date } = this.#flags;
    const fixed = this.#fileProtection(logical, path);
    if (fixed === undefined) invocation.claim(path);
    const exists = path === "-" || existsSync(path);
    const file = fixed === undefined ? invocation.readForUpdate(path) : exists && invocation.read(path);
    const tape = readTape(file || { name: path, bytes: new Uint8Array(0) }, invocation.report);
    if (tape === undefined) return;
    const protection = fixed ?? (force ? undefined : labelProtection(tape, today(date)));
    this.mounted.set(logical, { ...tape, protection });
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
