import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { printable } from "../diagnostics/words.js";
import { EXIT } from "./invocation.js";
import { examples } from "./options.js";
import { inPackage } from "./package-folder.js";
import { PipeClosed, print, tell } from "./terminal.js";

// Only the command that was named is loaded, to keep start-up short.
const COMMANDS = new Map<string, () => Promise<{ define(program: Command): void }>>([
  ["asm", () => import("./commands/asm.js")],
  ["bind", () => import("./commands/bind.js")],
  ["plt", () => import("./commands/plt.js")],
  ["load", () => import("./commands/load.js")],
  ["run", () => import("./commands/run.js")],
  ["debug", () => import("./commands/debug.js")],
  ["deck", () => import("./commands/deck.js")],
  ["tape", () => import("./commands/tape.js")],
  ["workbench", () => import("./commands/workbench.js")],
]);

async function main(words: readonly string[]): Promise<void> {
  const program = new Command("spectra70")
    .description("A toolchain for the RCA Spectra 70: assemble, bind, keep on a library tape, load and run.")
    .addHelpText("after", examples("run hello.asm", "asm --help"))
    .configureOutput({
      writeOut: print,
      writeErr: tell,
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .showHelpAfterError("(add --help for the usage and an example)")
    .exitOverride();
  const named = COMMANDS.get(words[0]);
  if (!named) program.version(JSON.parse(readFileSync(inPackage("package.json"), "utf8")).version);
  for (const load of named ? [named] : COMMANDS.values()) (await load()).define(program);
  await program.parseAsync(words, { from: "user" });
  // All output has been written by now. Left to itself, Node would first take its heap apart.
  if (words[0] !== "workbench") process.exit();
}

main(process.argv.slice(2)).catch((thrown: unknown) => {
  if (thrown instanceof PipeClosed) return;
  if (thrown instanceof CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? EXIT.success : EXIT.wrongUsage;
    return;
  }
  if (process.env.SPECTRA70_STACK) throw thrown;
  tell(`error: spectra70 itself failed: ${printable(thrown instanceof Error ? thrown.message : String(thrown))}\n`);
  tell("note: please report this, with the input; set SPECTRA70_STACK=1 to see where it happened\n");
  process.exitCode = EXIT.faultyInput;
});
