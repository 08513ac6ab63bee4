// The files on a job's devices: read before it runs, and written after it has stopped.
import type { InputFile } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import { joinBytes } from "../../codes/binary.js";
import type { Job } from "../../job/job.js";
import type { Attachments } from "../../machine/devices/installation.js";
import { paperTapeFrames, readPaperTape } from "../../machine/devices/paper-tape.js";
import { draft, requireNoTape } from "../files.js";
import { type Invocation, UsageError } from "../invocation.js";
import { isTerminal, print } from "../terminal.js";
import type { Operator } from "./operator.js";
import type { JobFlags } from "./options.js";
import type { Reels } from "./reels.js";

export class Media {
  readonly attachments: Attachments;
  /** Standard output; or standard error, where a file has asked for standard output. */
  readonly show: (text: string) => void;
  readonly #invocation: Invocation;
  readonly #flags: JobFlags;
  readonly #reels: Reels | undefined;
  readonly #paper: string[] = [];
  readonly #typed: string[] = [];

  /** Finds out now, not after a long run, that an output cannot be written. */
  constructor(invocation: Invocation, flags: JobFlags, operator: Operator, reels: Reels | undefined) {
    this.#invocation = invocation;
    this.#flags = flags;
    this.#reels = reels;
    const { report, json } = invocation;
    const binaries = [flags.punch, flags.paperPunch, flags.image];
    this.show = binaries.includes("-") ? operator.tell : operator.print;
    const read = <T>(path: string | undefined, reader: (file: InputFile) => T): T | undefined =>
      path === undefined ? undefined : report.attempt(() => reader(invocation.read(path)));
    this.attachments = {
      reader: read(flags.reader, (file) => readCards(file, report)),
      paperReader: read(flags.paperReader, (file) => readPaperTape(file, report)),
      tapes: reels?.mounted,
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
    const { punch, paperPunch, printer, image } = this.#flags;
    const { report } = this.#invocation;
    const sound = !report.hasErrors;
    const keep = (path: string | undefined, content: () => Uint8Array | string): void => {
      if (path !== undefined) report.attempt(() => (path === "-" ? print(content()) : draft(path, content()).commit()));
    };
    if (this.#printsOn === "file" && (sound || this.#paper.length > 0)) keep(printer, () => this.#paper.join(""));
    if (!sound) return;
    this.#reels?.save(installation.stations);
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
    if (path === "-") return;
    this.#invocation.report.attempt(() => {
      requireNoTape(path);
      draft(path, "").discard();
    });
  }
}
