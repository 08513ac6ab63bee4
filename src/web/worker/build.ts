// The stages that need no machine: assemble, bind, and write the library tape.
import { type BoundProgram, bind, deckOf } from "../../binder/bind.js";
import { Libraries } from "../../binder/libraries.js";
import { type BindMap, formatBindMap } from "../../binder/map.js";
import { stackFamily } from "../../binder/stack.js";
import { type Card, joinCards } from "../../cards/card.js";
import { joinBytes } from "../../codes/binary.js";
import { type Diagnostic, Report } from "../../diagnostics/report.js";
import { MODELS } from "../../isa/models.js";
import { suppliedRoutines } from "../../job/supplied.js";
import { loadCardKind } from "../../object/load-cards.js";
import type { Deck, Library } from "../../object/module.js";
import { freeName, type NamedContent, type Project, stem } from "../project.js";
import { binaryFile, problemsOf } from "./files.js";
import { Inputs, libraryTape, type Punched } from "./inputs.js";

interface Binding {
  readonly map: BindMap;
  readonly printout: NamedContent;
  readonly deck: NamedContent;
}

export interface Build {
  readonly problems: readonly Diagnostic[];
  /** By the name of their source. */
  readonly listings: ReadonlyMap<string, string>;
  readonly decks: ReadonlyMap<string, NamedContent>;
  readonly binding?: Binding;
  /** Kept apart, since the loader takes the decks unbound and may succeed where the binder cannot. */
  readonly bindProblems: readonly Diagnostic[];
  readonly tape?: NamedContent;
  /** The programs on the library tapes. */
  readonly callable: readonly string[];
}

export async function build(project: Project): Promise<Build> {
  const inputs = await Inputs.of(project);
  const [report, bindReport] = [new Report(), new Report()];
  const program = inputs.punch("program", true, report);
  const members = inputs.punch("library", true, report);
  const { own, all } = inputs.libraries(members, report);
  const bound = report.hasErrors ? undefined : bindProgram(program, all, inputs, bindReport);

  const sources = [...program, ...members].filter(({ source }) => source);
  const named = (name: string): string => freeName(name, project.files);
  const deckOf = ({ name, cards }: Punched): NamedContent => binaryFile(named(`${stem(name)}.obj`), joinCards(cards));
  const tapeDecks = withBoundProgram(own?.decks() ?? [], bound);
  const tape = tapeDecks.length > 0 ? libraryTape(tapeDecks) : undefined;
  return {
    problems: problemsOf(report),
    listings: new Map(sources.map(({ name, listing = "" }) => [name, listing])),
    decks: new Map(sources.filter(({ cards }) => cards.length > 0).map((source) => [source.name, deckOf(source)])),
    binding: bound && {
      map: bound.map,
      printout: { name: "bound.map", content: formatBindMap(bound.map) },
      deck: binaryFile(named("bound.obj"), joinBytes(bound.cards)),
    },
    bindProblems: problemsOf(bindReport),
    tape: tape && binaryFile(named(tape.name), tape.bytes),
    callable: [...new Set(all.flatMap((library) => library.decks().map(({ name }) => name)))],
  };
}

/** Of the typed cards only SLC/CALL concerns the binder; the rest are for the loader, or data. */
function bindProgram(
  program: readonly Punched[],
  libraries: readonly Library[],
  { model, date }: Inputs,
  report: Report,
): BoundProgram | undefined {
  const concerns = ({ at, bytes }: Card): boolean => at.line === undefined || loadCardKind(bytes) === "SLC/CALL";
  const cards = program.flatMap((file) => file.cards.filter(concerns));
  if (cards.length === 0) return undefined;
  const family = report.attempt(() => stackFamily((position) => cards[position], new Libraries(libraries)));
  const supplied = suppliedRoutines(family === "load" ? MODELS[15] : model);
  return bind(cards, { date, libraries: [...libraries, supplied] }, report)[0];
}

/** As `bind --to-plt` puts it there. A tape cannot hold a program with no name. */
function withBoundProgram(decks: readonly Deck[], bound: BoundProgram | undefined): readonly Deck[] {
  if (bound === undefined || bound.map.name === "") return decks;
  return [...decks.filter(({ name }) => name !== bound.map.name), deckOf(bound)];
}
