import type { Command } from "commander";
import { type Card, joinCards } from "../../cards/card.js";
import { Fault } from "../../diagnostics/report.js";
import { formatPrograms, listPrograms } from "../../library/contents.js";
import { type Plt, readPlt, writePlt } from "../../library/plt.js";
import { type Change, changesFor, formatAccount, summary, type Update, updatePlt } from "../../library/update.js";
import { readModifyCards, readUpdateCards } from "../../library/update-cards.js";
import { splitDecks } from "../../object/decks.js";
import type { Deck } from "../../object/module.js";
import { isTapeName } from "../../tape/image.js";
import { SparingReport } from "../../tape/sparing-report.js";
import { requireCards } from "../card-files.js";
import { type Invocation, perform } from "../invocation.js";
import { dateOption, examples, jsonOption } from "../options.js";
import { updateInPlace } from "../plt-file.js";
import { forceOption, mount, type Overwriting } from "../tape-file.js";

const UPDATE_CARDS = `
Parameter cards (either case; the first four characters are enough):
  $EXTRACT NAME...         copy programs to the --extract file
  $INSERT NAME...          add programs, from the decks that follow or the merge tape
  $REPLACE NAME...         the same, for programs that the tape has
  $DELETE NAME...          take programs off
  $MODIFY NAME             change a program by the cards that follow (see plt modify)
  $EOF                     the end`;

const MODIFY_CARDS = `
Cards (N and M count the program's cards from 1, before any change):
  $INSERT N                put the cards that follow after card N
  $REPLACE N [M]           put them in place of cards N to M
  $DELETE N [M]            take out cards N to M
  $ALTER N COLUMN VALUE    repunch columns; VALUE is X'47F0' or C'TEXT'
  $TEXT ADDRESS VALUE      patch the program at an assembled address
  a TXT or Text card       the same, ready punched
  $EOF                     the end`;

export function define(program: Command): void {
  const plt = program
    .command("plt")
    .description("keep programs on a Program Library Tape")
    .addHelpText("after", examples("plt create system.tap pay.obj tax.obj", "plt list system.tap"));
  const subcommand = (synopsis: string, description: string, example: string, cards = ""): Command =>
    plt
      .command(synopsis)
      .description(description)
      .addOption(jsonOption())
      .addHelpText("after", (cards && `${cards}\n`) + examples(`plt ${example}`));

  subcommand("create <tape> <deck...>", "make a library tape of the decks", "create system.tap pay.obj tax.obj")
    .option("--batched", "five cards to a block")
    .addOption(forceOption())
    .addOption(dateOption())
    .action(perform(create));
  subcommand("list <tape>", "list and check the programs", "list system.tap").action(perform(list));
  subcommand("insert <tape> <deck...>", "add programs", "insert system.tap sort.obj").action(put("insert"));
  subcommand("replace <tape> <deck...>", "replace programs", "replace system.tap pay.obj").action(put("replace"));
  subcommand("delete <tape> <name...>", "take programs off", "delete system.tap TAX").action(perform(remove));
  subcommand("extract <tape> <name...>", "copy programs to a deck or a new tape", "extract system.tap PAY -o pay.obj")
    .requiredOption("-o, --output <file>", "a library tape if it ends in .tap or .aws, else a deck")
    .addOption(forceOption())
    .addOption(dateOption())
    .action(perform(extract));
  subcommand(
    "modify <tape> <name> <cards...>",
    "change a program's cards",
    "modify system.tap PAY fix.cards",
    MODIFY_CARDS,
  ).action(perform(modify));
  subcommand(
    "update <tape> <cards...>",
    "PLT Update: many changes in one pass, from a parameter deck",
    "update system.tap changes.cards --merge new.tap",
    UPDATE_CARDS,
  )
    .option("--merge <tape>", "a library tape from which to insert and replace")
    .option("--extract <file>", "where $EXTRACT puts programs: a tape (.tap, .aws) or a deck")
    .option("-o, --output <tape>", "write the new master here, and leave the old one as it is")
    .addOption(forceOption())
    .addOption(dateOption())
    .action(perform(update));
}

function cardFiles(invocation: Invocation, paths: readonly string[]): Card[][] {
  return invocation.readAll(paths).map((file) => requireCards(file, invocation.report) ?? []);
}

function readDecks(invocation: Invocation, paths: readonly string[]): Deck[] {
  return cardFiles(invocation, paths).flatMap((cards) => splitDecks(cards, invocation.report));
}

function byName(option: "extract" | "delete", names: readonly string[], tape: string): Change[] {
  const at = { file: tape };
  return names.map((name) => ({ option, name, at }));
}

/** The account is told only once the tapes are safely written. */
function showAccount(invocation: Invocation, update: Update | undefined, tape: string, { quiet = false } = {}): void {
  if (!update || invocation.report.hasErrors) return;
  const text = (): string => (quiet || invocation.report.hasErrors ? "" : formatAccount(update, tape));
  const result = {
    tape,
    batched: update.plt.batched,
    get account(): Update["account"] {
      return invocation.report.hasErrors ? [] : update.account;
    },
  };
  invocation.show(result, text);
}

function create(
  invocation: Invocation,
  tape: string,
  paths: string[],
  options: Overwriting & { batched?: boolean },
): void {
  const empty = { batched: options.batched === true, decks: [] };
  const made = updatePlt(empty, changesFor("insert", readDecks(invocation, paths)), invocation.report);
  if (made) mount(invocation, tape, options).write(writePlt(made.plt));
  showAccount(invocation, made, tape, { quiet: tape === "-" });
}

function list(invocation: Invocation, tape: string): void {
  const plt = readPlt(invocation.read(tape), invocation.report);
  if (!plt) return;
  const programs = listPrograms(plt, new SparingReport(invocation.report));
  const { format, batched, bootstrap } = plt;
  const result = { tape, format, batched, loaderCards: bootstrap?.length ?? 0, programs };
  invocation.show(result, () => formatPrograms(programs, plt) + summary(plt, tape));
}

function put(option: "insert" | "replace"): (this: Command, tape: string, paths: string[]) => Promise<void> {
  return perform((invocation, tape: string, paths: string[]) => {
    const changes = changesFor(option, readDecks(invocation, paths));
    showAccount(invocation, updateInPlace(invocation, tape, changes), tape);
  });
}

function remove(invocation: Invocation, tape: string, names: string[]): void {
  showAccount(invocation, updateInPlace(invocation, tape, byName("delete", names, tape)), tape);
}

function extract(
  invocation: Invocation,
  tape: string,
  names: string[],
  options: Overwriting & { output: string },
): void {
  const master = readPlt(invocation.read(tape), invocation.report);
  const done = master && updatePlt(master, byName("extract", names, tape), invocation.report);
  if (!done) return;
  writeExtracted(invocation, options.output, done, options);
  showAccount(invocation, done, tape, { quiet: options.output === "-" });
}

function writeExtracted(
  invocation: Invocation,
  path: string,
  { plt, extracted: decks }: Update,
  options: Overwriting,
): void {
  if (isTapeName(path))
    mount(invocation, path, options).write(writePlt({ batched: plt.batched, loader: plt.loader, decks }));
  else invocation.write(path, joinCards(decks.flatMap(({ cards }) => cards)));
}

function modify(invocation: Invocation, tape: string, name: string, paths: string[]): void {
  const edits = readModifyCards(cardFiles(invocation, paths).flat(), new SparingReport(invocation.report));
  if (invocation.report.hasErrors) return;
  if (edits.length === 0) throw new Fault({ file: paths[0] }, "the cards ask for no change");
  showAccount(
    invocation,
    updateInPlace(invocation, tape, [{ option: "modify", name, edits, at: { file: tape } }]),
    tape,
  );
}

interface UpdateOptions extends Overwriting {
  readonly merge?: string;
  readonly extract?: string;
  readonly output?: string;
}

function update(invocation: Invocation, tape: string, paths: string[], options: UpdateOptions): void {
  const { report } = invocation;
  const merge = options.merge === undefined ? undefined : readPlt(invocation.read(options.merge), report);
  const changes = readUpdateCards(cardFiles(invocation, paths).flat(), new SparingReport(report));
  const extraction = changes.find(({ option }) => option === "extract");
  if (extraction && options.extract === undefined) {
    report.error(extraction.at, "there is nowhere to extract the program to; name a file with --extract");
  }
  if (report.hasErrors) return;
  if (!extraction && options.extract !== undefined) {
    report.warning({ file: options.extract }, "the file is not written, since no $EXTRACT card names a program");
  }
  const done =
    options.output === undefined
      ? updateInPlace(invocation, tape, changes, { merge })
      : updateOnto(invocation, tape, options.output, changes, merge, options);
  if (done && extraction && options.extract !== undefined) {
    writeExtracted(invocation, options.extract, done, options);
  }
  showAccount(invocation, done, options.output ?? tape, { quiet: options.output === "-" || options.extract === "-" });
}

function updateOnto(
  invocation: Invocation,
  tape: string,
  output: string,
  changes: readonly Change[],
  merge: Plt | undefined,
  options: Overwriting,
): Update | undefined {
  const master = readPlt(invocation.read(tape), invocation.report);
  const done = master && updatePlt(master, changes, invocation.report, merge);
  if (done) mount(invocation, output, options).write(writePlt(done.plt));
  return done;
}
