// Runs a memory image on Hercules as a System/370, until the program loads a disabled-wait PSW.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hex } from "../../src/codes/hex.js";

/** Writes what a run needs into a folder. `ending` is the commands to obey once the program waits. */
export function prepareHercules(folder: string, image: Uint8Array, megabytes: number, ending: string[]) {
  const write = (name: string, lines: string[]) => writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  writeFileSync(join(folder, "in.bin"), image);
  // Hercules insists on one device. This configuration opens no socket.
  write("h.cnf", ["ARCHMODE S/370", `MAINSIZE ${megabytes}`, "NUMCPU 1", "000E 1403 /dev/null"]);
  write("run.rc", ["hao tgt HHCCP011I", "hao cmd script fin.rc", "loadcore in.bin 0", "restart"]);
  write("fin.rc", [...ending, "quit"]);
  // Its threads race as it shuts down, so its exit status means nothing: callers judge by what it leaves.
  return { command: ["sh", "-c", "timeout 100 hercules -d -f h.cnf || true"], env: { HERCULES_RC: "run.rc" } };
}

/** An ending that leaves the start of memory in out.bin. */
export function saveCore(folder: string, length: number): string[] {
  rmSync(join(folder, "out.bin"), { force: true });
  return ["stop", "pause 1", `savecore out.bin 0 ${hex(length - 1)}`];
}
