// A process marks its work on a file by a hidden neighbour that carries its process number. Whoever comes next can
// tell the claim of a killed process from a live one, and may remove it without a race.
import { readdirSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Fault } from "../diagnostics/report.js";

type Purpose = "lock" | "new";

const PATIENCE_SECONDS = 120;

// Cut, so that the longest legal name still has room for its claim.
const prefix = (path: string, purpose: Purpose): string => `.${basename(path).slice(0, 50)}.spectra70-${purpose}-`;

let claims = 0;

export function claimName(path: string, purpose: Purpose): string {
  return join(dirname(path), `${prefix(path, purpose)}${ownerName(process.pid)}-${claims++}`);
}

/** Removes the file, if it is still there. */
export function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

const STAT_FIELDS = { state: 0, startTime: 19 };

/** A live process's number and, where Linux tells it, its start time: numbers are used again, in a container at once. */
function ownerName(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    // A killed process stays, in state Z, until its parent collects it.
    return fields[STAT_FIELDS.state] === "Z" ? undefined : `${pid}.${fields[STAT_FIELDS.startTime]}`;
  } catch {
    return answers(pid) ? String(pid) : undefined;
  }
}

function answers(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the claims of dead processes, and returns those of other live ones. */
export function sweepClaims(path: string, purpose: Purpose): string[] {
  const start = prefix(path, purpose);
  const live: string[] = [];
  for (const name of readdirSync(dirname(path))) {
    const [owner] = name.startsWith(start) ? name.slice(start.length).split("-") : [""];
    const pid = Number.parseInt(owner, 10);
    if (!(pid > 0)) continue;
    const running = ownerName(pid);
    if (running !== owner && running !== String(pid)) remove(join(dirname(path), name));
    else if (pid !== process.pid) live.push(join(dirname(path), name));
  }
  return live;
}

/** Waits until no other process is updating the file. Returns the function that lets the next one in. */
export function lock(path: string): () => void {
  const mine = claimName(path, "lock");
  const release = (): void => remove(mine);
  const deadline = Date.now() + PATIENCE_SECONDS * 1000;
  for (;;) {
    // Claim first and look second: of two rivals, at least one sees the other and steps back.
    writeFileSync(mine, "");
    const [rival] = sweepClaims(path, "lock");
    if (rival === undefined) return release;
    release();
    if (Date.now() > deadline) {
      throw new Fault({ file: path }, `another process has been updating the file for ${PATIENCE_SECONDS} seconds`, {
        message: `if none is, remove ${rival}`,
      });
    }
    pause(5 + Math.random() * 45);
  }
}
