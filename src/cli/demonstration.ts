// `npm start`: takes the payroll example from source to printed report with the real commands, showing each.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { inPackage } from "./package-folder.js";
import { print, usesColour } from "./terminal.js";

const STEPS: readonly (readonly [remark: string, ...commands: string[]])[] = [
  [
    "Assemble three modules into object decks.",
    "asm payroll.asm -o payroll.obj --listing payroll.lst",
    "asm wages.asm -o wages.obj",
    "asm report.asm -o report.obj",
  ],
  ["Bind them, with the IOCS from the supplied library.", "bind payroll.obj wages.obj report.obj -o bound.obj --map -"],
  ["Put the program on a Program Library Tape.", "plt create system.tap bound.obj --batched", "plt list system.tap"],
  ["Load it from the tape, beside its I/O Define cards.", "load devices.cards --plt system.tap --call PAYROLL"],
  ["Run it on a week's time cards.", "run devices.cards --plt system.tap --call PAYROLL --reader time.cards"],
];

function demonstrate(): number {
  const folder = inPackage("build", "demonstration");
  const bold = (text: string): string => (usesColour(1) ? `\x1b[1m${text}\x1b[0m` : text);
  rmSync(folder, { recursive: true, force: true });
  cpSync(inPackage("decks", "payroll"), folder, { recursive: true });
  print("The payroll example, in a copy of decks/payroll at build/demonstration.\n");
  for (const [remark, ...commands] of STEPS) {
    print(`\n# ${remark}\n`);
    for (const command of commands) {
      print(`${bold(`$ spectra70 ${command}`)}\n`);
      const words = [inPackage("dist", "spectra70.cjs"), ...command.split(" ")];
      const { status } = spawnSync(process.execPath, words, { cwd: folder, stdio: ["ignore", "inherit", "inherit"] });
      if (status !== 0) return status ?? 1;
    }
  }
  return 0;
}

process.exitCode = demonstrate();
