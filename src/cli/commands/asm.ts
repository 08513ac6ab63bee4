import { basename, extname } from "node:path";
import type { Command } from "commander";
import { type AssembledProgram, assemble } from "../../assembler/assemble.js";
import { stackedDecks } from "../../cards/card.js";
import { DEFAULT_MODEL, type Model } from "../../isa/models.js";
import { moduleName } from "../../object/module.js";
import { tuneForInput } from "../engine.js";
import { type Invocation, perform, UsageError } from "../invocation.js";
import { macroLibrary } from "../macro-folders.js";
import { dateOption, examples, includeOption, jsonOption, modelOption, today } from "../options.js";

interface Options {
  readonly output?: string;
  readonly model?: Model;
  readonly listing?: string;
  readonly include?: string[];
  readonly ibm?: boolean;
  readonly sysparm?: string;
  readonly date?: Date;
}

export function define(program: Command): void {
  program
    .command("asm")
    .summary("assemble source into an object deck")
    .description("Assemble source into an object deck. Several programs give a stack of decks in one file.")
    .argument("<source...>", "source files; - is standard input")
    .option("-o, --output <deck>", "the deck to write (default: the first source's name with .obj, in this folder)")
    .addOption(modelOption())
    .option("--listing <file>", "write a listing, even after errors")
    .addOption(includeOption())
    .option("--ibm", "punch IBM's ESD codes, and take the System/360 instructions that the Spectra lacks")
    .option("--sysparm <text>", "the value of &SYSPARM")
    .addOption(dateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("asm pay.asm --listing pay.lst", "asm --model 15 -I macros main.asm -o main.obj"))
    .action(perform(asm));
}

function asm(invocation: Invocation, sources: string[], options: Options): void {
  const { model = DEFAULT_MODEL, ibm, sysparm, listing } = options;
  if (ibm && model.processor === "small") throw new UsageError(`--ibm does not go with the ${model.name}`);
  const [first] = sources;
  const output = options.output ?? (first === "-" ? "-" : `${basename(first, extname(first))}.obj`);
  const library = macroLibrary(invocation, options.include ?? [], model);
  const settings = { model, ibm, sysparm, library, date: today(options.date), listing: listing !== undefined };
  const files = invocation.readAll(sources);
  tuneForInput(files);
  const assemblies = files.map((file) => assemble(file, settings, invocation.report));
  const programs = invocation.report.hasErrors ? [] : assemblies.flatMap((assembly) => assembly.programs);
  const listings = assemblies.flatMap((assembly) => assembly.listing || []);
  if (listing !== undefined && listings.length > 0)
    invocation.write(listing, listings.join("\f"), { despiteErrors: true });
  if (programs.length > 0) invocation.write(output, stackedDecks(programs));
  if (invocation.json) invocation.show({ deck: programs.length > 0 ? output : null, programs: programs.map(summary) });
}

function summary({ module, cards, symbols }: AssembledProgram): object {
  return {
    name: moduleName(module),
    cards: cards.length,
    externalSymbols: module.symbols,
    entries: module.entries,
    start: module.start ?? null,
    symbols: symbols(),
  };
}
