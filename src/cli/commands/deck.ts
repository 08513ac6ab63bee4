import { type Command, InvalidArgumentError, Option } from "commander";
import { type Card, cutCards } from "../../cards/card.js";
import { readCards } from "../../cards/card-file.js";
import { fileKind } from "../../cards/file-kind.js";
import { graphics } from "../../codes/ebcdic.js";
import { hexBytes } from "../../codes/hex.js";
import { Fault } from "../../diagnostics/report.js";
import { counted, grouped, printable, tabulate } from "../../diagnostics/words.js";
import { type Model, modelFor } from "../../isa/models.js";
import { readModules } from "../../object/decks.js";
import type { EsdCodes } from "../../object/esd-cards.js";
import { moduleName } from "../../object/module.js";
import { checkDeck } from "../../utilities/deck/check.js";
import { CARD_FORMS, type CardForm, type Loss, recode, writeCards } from "../../utilities/deck/convert.js";
import { disassembleModule } from "../../utilities/deck/disassemble.js";
import { drawCards } from "../../utilities/deck/draw.js";
import { type Explanation, explainCard } from "../../utilities/deck/explain.js";
import { reassemblyFault } from "../../utilities/deck/reassembly.js";
import { isTextName, requireCards } from "../card-files.js";
import { type Invocation, perform, UsageError } from "../invocation.js";
import { examples, jsonOption, modelOption } from "../options.js";

/** A box of cards. */
const MOST_DRAWN = 2000;

type Range = readonly [first: number, last: number];

export function define(program: Command): void {
  const deck = program
    .command("deck")
    .description("inspect, check and convert card decks")
    .addHelpText("after", examples("deck show pay.obj"));
  deck
    .command("show")
    .description("decode every card")
    .argument("<deck...>", "files of cards")
    .addOption(jsonOption())
    .addHelpText("after", examples("deck show pay.obj"))
    .action(perform(show));
  deck
    .command("check")
    .description("verify decks against their format, and find lost and shuffled cards")
    .argument("<deck...>", "object decks")
    .addOption(jsonOption())
    .addHelpText("after", examples("deck check pay.obj"))
    .action(perform(check));
  deck
    .command("disassemble")
    .description("write source that assembles back to the same text and relocations")
    .argument("<deck>", "an object deck")
    .option("-o, --output <file>", "the source", "-")
    .addOption(modelOption("whose instructions to look for (default: 45, or 15 for load cards)"))
    .addHelpText("after", examples("deck disassemble pay.obj -o recovered.asm"))
    .action(perform(disassemble));
  deck
    .command("draw")
    .description("draw punched cards as an SVG picture")
    .argument("<deck>", "a file of cards")
    .option("-o, --output <file>", "the picture", "-")
    .option("--cards <range>", "which cards, as 3 or 1-10 (default: all)", cardRange)
    .addHelpText("after", examples("deck draw pay.obj --cards 1-3 -o pay.svg"))
    .action(perform(draw));
  deck
    .command("convert")
    .description("change a card file's form, or its ESD codes")
    .argument("<deck>", "a file of cards")
    .requiredOption("-o, --output <file>", "the new file")
    .addOption(
      new Option("--to <form>", "the new form (default: text for .txt, .cards and .asm, else ebcdic)").choices(
        CARD_FORMS,
      ),
    )
    .addOption(new Option("--from <form>", "the old form (default: told from the content)").choices(CARD_FORMS))
    .addOption(new Option("--codes <maker>", "whose ESD codes to write (default: unchanged)").choices(["rca", "ibm"]))
    .option("--force", "convert even if something would be lost")
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples("deck convert pay.obj --codes ibm -o ibm.obj", "deck convert pay.obj --to column-binary -o pay.bin"),
    )
    .action(perform(convert));
}

function cardRange(text: string): Range {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(first) >= 1 && Number(last) >= Number(first)))
    throw new InvalidArgumentError("Write 3 or 1-10; cards count from 1.");
  return [Number(first), Number(last)];
}

function show(invocation: Invocation, paths: string[]): void {
  const { report } = invocation;
  const decks = invocation.readAll(paths).map((file) => {
    const cards = requireCards(file, report) ?? (fileKind(file.bytes) === "deck" ? cutCards(file) : []);
    return { file: file.name, cards };
  });
  const explained = function* (cards: readonly Card[]): Generator<[number, string, Explanation]> {
    for (const [i, card] of cards.entries()) {
      const explanation = explainCard(card, report);
      const identified = explanation.fields.length > 1;
      yield [i + 1, identified ? graphics(card.bytes.subarray(72)).trimEnd() : "", explanation];
    }
  };
  const asJson = ({ file, cards }: (typeof decks)[number]): object => ({
    file,
    cards: Array.from(explained(cards), ([card, identification, { kind, content, fields }]) => ({
      ...content,
      ...(content && "bytes" in content ? { bytes: hexBytes(content.bytes) } : {}),
      card,
      kind,
      identification,
      fields,
    })),
  });
  invocation.show(invocation.json ? { decks: decks.map(asJson) } : {}, function* () {
    for (const { file, cards } of decks) {
      if (decks.length > 1) yield `${printable(file)}:\n`;
      for (const [number, identification, { kind, summary }] of explained(cards)) {
        const margin = `${String(number).padStart(5)}  ${identification.padEnd(8)}  ${kind.padEnd(7)}  `;
        yield `${(margin + summary.map(printable).join(`\n${" ".repeat(margin.length)}`)).trimEnd()}\n`;
      }
    }
  });
}

function check(invocation: Invocation, paths: string[]): void {
  const { report } = invocation;
  const decks = invocation.readAll(paths).map((file) => {
    const errors = report.errorCount;
    const cards = requireCards(file, report);
    const programs = cards ? checkDeck(cards, report) : [];
    return { file: file.name, cards: cards?.length ?? 0, sound: report.errorCount === errors, programs };
  });
  const account = ({ file, cards, sound, programs }: (typeof decks)[number]): string =>
    `${printable(file)}: ${counted(cards, "card")}, ${counted(programs.length, "program")}: ${sound ? "sound" : "faulty"}\n` +
    tabulate(
      programs.map(({ name, codes, firstCard, cards }) => [
        "",
        name || "(unnamed)",
        `cards ${firstCard}-${firstCard + cards - 1}`,
        codes ? `ESD cards, ${codes.toUpperCase()}'s codes` : "70/15 load cards",
      ]),
    );
  invocation.show({ decks }, () => decks.filter(({ cards }) => cards > 0).map(account));
}

function disassemble(invocation: Invocation, path: string, options: { output: string; model?: Model }): void {
  const { report } = invocation;
  const cards = requireCards(invocation.read(path), report);
  const sources = (cards ? readModules(cards, report) : []).map((module) => {
    const model = options.model ?? modelFor(module.family);
    if (model.cards !== module.family) {
      throw new UsageError(
        `this is a deck of ${module.family === "esd" ? "ESD" : "70/15 load"} cards, which the ${model.name} does not use`,
      );
    }
    const source = disassembleModule(module, model);
    const fault = reassemblyFault(source, module, model);
    if (fault)
      report.warning(module.at, `the source for ${moduleName(module) || "the unnamed program"} is not exact: ${fault}`);
    return source;
  });
  invocation.write(options.output, sources.join(""));
}

function draw(invocation: Invocation, path: string, options: { output: string; cards?: Range }): void {
  const file = invocation.read(path);
  const cards = requireCards(file, invocation.report);
  if (cards === undefined) return;
  const [first, last] = options.cards ?? [1, cards.length];
  if (first > cards.length)
    throw new Fault({ file: file.name }, `there is no card ${first}: the file has ${counted(cards.length, "card")}`);
  const chosen = cards.slice(first - 1, last).map(({ bytes }) => bytes);
  if (chosen.length > MOST_DRAWN) {
    throw new Fault(
      { file: file.name },
      `a picture holds ${grouped(MOST_DRAWN)} cards at most; choose some with --cards`,
    );
  }
  invocation.write(options.output, drawCards(chosen));
}

interface ConvertOptions {
  output: string;
  to?: CardForm;
  from?: CardForm;
  codes?: EsdCodes;
  force?: true;
}

function convert(invocation: Invocation, path: string, { output, to, from, codes, force }: ConvertOptions): void {
  const { report } = invocation;
  const cards = readCards(invocation.read(path), report, from === "ebcdic" ? "deck" : from);
  if (cards === undefined) return;
  const lose: Loss = (at, what) =>
    force ? report.warning(at, what) : report.error(at, what, { message: "--force accepts the loss" });
  const form = to ?? (isTextName(output) ? "text" : "ebcdic");
  invocation.write(output, writeCards(codes ? recode(cards, codes, lose, report) : cards, form, lose));
  invocation.show({ to: form, cards: cards.length });
}
