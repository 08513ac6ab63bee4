// Times whole processes side by side. Only the ratios carry over to another machine.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Contender {
  /** The program and its arguments. */
  command: string[];
  env?: Record<string, string>;
  /** Runs before each timing, untimed. */
  prepare?: () => void;
  /** Throws unless the run gave the right result. */
  check?: (output: string) => void;
}

export interface Timing {
  /** The median of the wall-clock times. */
  seconds: number;
  /** Peak resident memory, where GNU time is installed. */
  megabytes?: number;
}

/** One line of the result. */
export interface Row {
  work: string;
  ours: string;
  against: string;
  ratio: number;
  /** The ratio that must be reached: a bound from above, or with `atLeast` from below. */
  bound: number;
  atLeast?: boolean;
}

const BUILT = process.env.SPECTRA70_BUILT ?? fileURLToPath(new URL("../../dist/spectra70.cjs", import.meta.url));
const GNU_TIME = "/usr/bin/time";
// NODE_EXTRA_CA_CERTS and its like slow Node's start, which would flatter every ratio to bare Node.
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

export const spectra70 = (...words: string[]) => [process.execPath, BUILT, ...words];
export const BARE_NODE: Contender = { command: [process.execPath, "-e", ""] };

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "spectra70-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runOnce(folder: string, { command, env, prepare, check }: Contender, wrapper: string[] = []) {
  prepare?.();
  const [program, ...words] = [...wrapper, ...command];
  const started = performance.now();
  const done = spawnSync(program, words, {
    cwd: folder,
    env: { ...ENVIRONMENT, ...env },
    input: "",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - started) / 1000;
  if (done.status !== 0) throw new Error(`${command.join(" ")} failed: ${done.error ?? done.stderr}`);
  check?.(String(done.stdout));
  return seconds;
}

/** The contenders take turns, so that a busy moment falls on all alike. The first round warms the file cache. */
export function race(folder: string, contenders: Contender[], rounds = 7): Timing[] {
  const megabytes = contenders.map((contender) => {
    const record = join(folder, "peak-memory");
    const measurable = process.platform === "linux" && existsSync(GNU_TIME);
    runOnce(folder, contender, measurable ? [GNU_TIME, "-f", "%M", "-o", record] : []);
    return measurable ? Number(readFileSync(record, "utf8")) / 1024 : undefined;
  });
  const times = Array.from({ length: rounds }, () => contenders.map((contender) => runOnce(folder, contender)));
  return contenders.map((_, i) => ({
    seconds: times.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1],
    megabytes: megabytes[i],
  }));
}

const shown = ({ seconds, megabytes }: Timing) =>
  `${seconds.toFixed(3)} s${megabytes === undefined ? "" : `, ${megabytes.toFixed(0)} MB`}`;

/** The usual row: our time as a multiple of another's. */
export function timesAsLong(work: string, ours: Timing, peer: string, theirs: Timing, bound: number): Row {
  return { work, ours: shown(ours), against: `${peer} ${shown(theirs)}`, ratio: ours.seconds / theirs.seconds, bound };
}
