// Reading and writing files so that nothing is lost: a file is replaced whole or not at all.
import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isTapeImage } from "../cards/file-kind.js";
import { joinBytes } from "../codes/binary.js";
import { Fault } from "../diagnostics/report.js";
import { claimName, pause, remove, sweepClaims } from "./claims.js";

/** Several times a full 2,400-foot reel at 6,250 bits an inch. */
const LARGEST_FILE = 1024 ** 3;

/** More than the longest block that a period tape begins with. */
const TAPE_HEAD = 128 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
};

export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && "code" in thrown ? String(thrown.code) : undefined;
}

/** Turns the system's refusal into a Fault that names the file. */
export function onFile<T>(path: string, verb: "read" | "write", work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const code = errorCode(thrown);
    if (code === undefined) throw thrown;
    throw new Fault({ file: path }, `cannot ${verb} the file: ${CAUSES[code] ?? code}`);
  }
}

/** Repeats a call that found a non-blocking pipe or terminal not ready. */
function whenReady<T>(call: () => T): T {
  for (;;) {
    try {
      return call();
    } catch (thrown) {
      if (errorCode(thrown) !== "EAGAIN") throw thrown;
      pause(5);
    }
  }
}

/** `-` is standard input. */
export function readWhole(path: string): Uint8Array {
  return onFile(path, "read", () => {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    const refuse = (): never => {
      throw new Fault({ file: path }, "the file is larger than the limit of 1 GiB");
    };
    try {
      const { size } = fstatSync(descriptor);
      if (size > LARGEST_FILE) refuse();
      const parts: Uint8Array[] = [];
      const scrap = size > 0 ? undefined : new Uint8Array(65536);
      for (let total = 0; size === 0 || total < size; ) {
        const buffer = scrap ?? new Uint8Array(size - total);
        const count = whenReady(() => readSync(descriptor, buffer));
        if (count === 0) break;
        parts.push(scrap ? buffer.slice(0, count) : buffer.subarray(0, count));
        total += count;
        if (total > LARGEST_FILE) refuse();
      }
      return parts.length === 1 ? parts[0] : joinBytes(parts);
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  });
}

export function writeAll(descriptor: number, content: Uint8Array | string): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined; // The read or write that follows names the cause.
  }
}

/** The path with its links followed, whether or not the file exists yet. */
export function realPath(path: string, linksLeft = 40): string {
  if (statOf(path)) return realpathSync(path);
  if (!statOf(dirname(path))?.isDirectory()) return resolve(path);
  const folder = realpathSync(dirname(path));
  const target = linksLeft > 0 ? linkTarget(path) : undefined;
  return target === undefined ? join(folder, basename(path)) : realPath(resolve(folder, target), linksLeft - 1);
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** The same for any two names of one file; undefined for a terminal, pipe or device, which nothing replaces. */
export function identity(path: string): string | undefined {
  const stats = statOf(path);
  if (stats === undefined) return realPath(path);
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** One slip, such as `-o` for `--to-plt`, must not cost a library. Throws a Fault if the file is a tape image. */
export function requireNoTape(path: string): void {
  const stats = path === "-" ? undefined : statOf(path);
  if (!stats?.isFile() || stats.size === 0) return;
  const head = new Uint8Array(Math.min(stats.size, TAPE_HEAD));
  onFile(path, "write", () => {
    const descriptor = openSync(path, "r");
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  });
  if (!isTapeImage(head)) return;
  throw new Fault({ file: path }, "this is a tape image, and the output that would replace it is none", {
    message: "name another file, or remove this one first",
  });
}

/** New contents, safe on the disk beside the file, and not yet in its place. */
export interface Draft {
  /** The file is a device or a pipe, so nothing is written until the commit. */
  readonly direct?: boolean;
  commit(): void;
  discard(): void;
}

/** `flush` waits for the disk, so that not even a power failure can cost a file that could not be made again. */
export function draft(path: string, content: Uint8Array | string, { flush = true } = {}): Draft {
  const old = statOf(path);
  if (old && !old.isFile() && !old.isDirectory()) {
    const commit = (): void => onFile(path, "write", () => writeFileSync(path, content));
    return { direct: true, commit, discard: () => {} };
  }
  const target = realPath(path);
  const temporary = claimName(target, "new");
  const discard = (): void => remove(temporary);
  onFile(path, "write", () => {
    if (old) closeSync(openSync(path, "r+")); // A rename alone would ignore the file's write protection.
    sweepClaims(target, "new");
    const descriptor = openSync(temporary, "wx");
    try {
      if (old) fchmodSync(descriptor, old.mode);
      writeAll(descriptor, content);
      if (flush) fsyncSync(descriptor);
    } catch (thrown) {
      discard();
      throw thrown;
    } finally {
      closeSync(descriptor);
    }
  });
  return { commit: () => onFile(path, "write", () => renameSync(temporary, target)), discard };
}
