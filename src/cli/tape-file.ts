// Writing a tape over whatever a file held before.
import { Option } from "commander";
import { fileKind } from "../cards/file-kind.js";
import { Fault, Report } from "../diagnostics/report.js";
import { formatForName, isTapeName, salvageTape, type TapeRecord, writeTape } from "../tape/image.js";
import { protect } from "../tape/label-functions.js";
import { readVolume, type Volume } from "../tape/volume.js";
import { identity } from "./files.js";
import type { Invocation } from "./invocation.js";
import { today } from "./options.js";

export interface Overwriting {
  readonly force?: boolean;
  readonly date?: Date;
}

export function forceOption(): Option {
  return new Option("--force", "write over a tape that has not expired, or a file that is no tape");
}

/** The reel that an output is to go on. */
export interface Mounted {
  /** What is on it now, if it is a tape. */
  readonly volume?: Volume;
  write(records: readonly TapeRecord[], badBlocks?: ReadonlySet<Uint8Array>): void;
}

/** Holds the file until the command ends. Without `force`, throws a Fault if it is no tape or has not expired. */
export function mount(invocation: Invocation, path: string, { force, date }: Overwriting): Mounted {
  const old = path === "-" || identity(path) === undefined ? undefined : invocation.readForUpdate(path);
  const volume = old && new Report().attempt(() => readVolume(salvageTape(old, new Report())));
  if (volume && !force) protect(volume, today(date));
  // With a forgotten operand, the name may well be that of a deck or a source.
  if (old && !volume && !force && !isTapeName(path) && fileKind(old.bytes) !== "tape") {
    invocation.claim(path); // If it is an input, that is the thing to say.
    throw new Fault({ file: path }, "a tape would replace this file, which is no tape image", {
      message: "--force writes on it all the same",
    });
  }
  return {
    volume,
    write: (records, badBlocks) => invocation.write(path, writeTape(records, formatForName(path), badBlocks)),
  };
}
