import { type Command, Option } from "commander";
import { bind, deckOf } from "../../binder/bind.js";
import { formatBindMap } from "../../binder/map.js";
import { type InputFile, joinLists, stackedDecks } from "../../cards/card.js";
import { librariesForBinding } from "../../job/binding-libraries.js";
import type { Library } from "../../object/module.js";
import { requireCards } from "../card-files.js";
import { tuneForInput } from "../engine.js";
import { identity, readWhole } from "../files.js";
import { type Invocation, perform, UsageError } from "../invocation.js";
import { address, dateOption, examples, jsonOption, repeated, today, upperCase } from "../options.js";

interface Flags {
  readonly output?: string;
  readonly toPlt?: string;
  readonly origin?: number;
  readonly name?: string;
  readonly entry?: string;
  readonly plt?: readonly string[];
  readonly map?: string;
  readonly ibm?: boolean;
  readonly date?: Date;
}

export function define(program: Command): void {
  program
    .command("bind")
    .description("bind decks into one program, with what it needs from libraries")
    .argument("<deck...>", "object decks, SLC/CALL cards and parameter cards, as one stack")
    .addOption(new Option("-o, --output <deck>", "write the bound deck").conflicts("toPlt"))
    .option("--to-plt <tape>", "put the bound program on a library tape, replacing any of its name")
    .option("--origin <address>", "where the program begins (default: where assembled, or above the loader)", address)
    .option("--name <name>", "the bound program's name (default: that of its first section)", upperCase)
    .option("--entry <symbol>", "the section or ENTRY at which it starts (default: as the END cards say)", upperCase)
    .option("--plt <tape>", "a library tape to search for open externals; may be repeated", repeated)
    .option("--map <file>", "write a map with cross-reference; - for standard output")
    .option("--ibm", "write IBM's ESD codes")
    .addOption(dateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "bind main.obj rates.obj -o payroll.obj --map -",
        "bind main.obj --plt routines.tap --origin 0x2000 --name PAYROLL --to-plt system.tap",
      ),
    )
    .action(perform(bindDecks));
}

// The tape formats are loaded only when a tape is named, to keep start-up short.
async function bindDecks(invocation: Invocation, paths: string[], flags: Flags): Promise<void> {
  const { report } = invocation;
  if (flags.output === undefined && flags.toPlt === undefined) {
    throw new UsageError("say where the bound program goes, with -o DECK or --to-plt TAPE");
  }
  const date = today(flags.date);
  const files = invocation.readAll(paths);
  tuneForInput(files);
  const cards = joinLists(files.map((file) => requireCards(file, report) ?? []));
  const tapes = flags.plt ? await librariesOf(invocation, flags.plt, flags.toPlt) : [];
  if (report.hasErrors) return;

  const programs = bind(cards, { ...flags, date, libraries: librariesForBinding(cards, tapes) }, report);
  if (report.hasErrors) return;
  if (flags.output !== undefined) invocation.write(flags.output, stackedDecks(programs));
  if (flags.toPlt !== undefined) {
    const { putOnLibrary } = await import("../plt-file.js");
    putOnLibrary(invocation, flags.toPlt, programs.map(deckOf));
  }
  if (flags.map !== undefined) invocation.write(flags.map, programs.map(({ map }) => formatBindMap(map)).join("\n"));
  if (invocation.json)
    invocation.show({ programs: programs.map(({ map, cards }) => ({ ...map, cards: cards.length })) });
}

async function librariesOf(invocation: Invocation, paths: readonly string[], output?: string): Promise<Library[]> {
  const { readLibrary } = await import("../../library/plt.js");
  const { report } = invocation;
  return paths.flatMap((path) => report.attempt(() => readLibrary(tapeFile(invocation, path, output), report)) ?? []);
}

/** The tape that takes the bound program may be searched as well, though no other input may be an output. */
function tapeFile(invocation: Invocation, path: string, output: string | undefined): InputFile {
  const updated = output !== undefined && path !== "-" && identity(path) === identity(output);
  return updated ? { name: path, bytes: readWhole(path) } : invocation.read(path);
}
