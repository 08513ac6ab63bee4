// The catalogue of examples: which files of decks/, and which machine, make each one.
import type { ModelNumber } from "../isa/models.js";
import type { Project, ProjectFile, Use } from "./project.js";

/** The text of files in decks/, by path. */
export type Decks = Readonly<Record<string, string>>;

interface Example {
  readonly id: string;
  readonly title: string;
  readonly about: string;
  readonly model: ModelNumber;
  readonly memorySize?: number;
  readonly folder?: string;
  /** The first is the one to show. */
  readonly files: Readonly<Record<string, Use>>;
}

export const EXAMPLES: readonly Example[] = [
  { id: "hello", title: "Hello", about: "The smallest program", model: 45, files: { "hello.asm": "program" } },
  { id: "primes", title: "Primes", about: "A classroom sieve", model: 45, files: { "primes.asm": "program" } },
  {
    id: "payroll",
    title: "Payroll",
    about: "Three modules, time cards and an edited report",
    model: 45,
    folder: "payroll",
    files: {
      "payroll.asm": "program",
      "report.asm": "program",
      "wages.asm": "program",
      "devices.cards": "program",
      "time.cards": "reader",
    },
  },
  {
    id: "channel",
    title: "Channel",
    about: "Cards listed by bare channel programs",
    model: 45,
    folder: "channel",
    files: { "list.asm": "program", "list.cards": "reader" },
  },
  {
    id: "supervisor",
    title: "Supervisor",
    about: "Two programs share the processor by interrupts",
    model: 45,
    folder: "supervisor",
    files: { "monitor.asm": "program", "perfect.asm": "program", "primes.asm": "program" },
  },
  {
    id: "overlay",
    title: "Overlay",
    about: "Two phases in the same memory",
    model: 45,
    files: { "overlay.asm": "program" },
  },
  {
    id: "interest",
    title: "Interest",
    about: "Compound interest, by interrupts",
    model: 25,
    folder: "interest-25",
    files: { "interest.asm": "program", "interest.cards": "reader" },
  },
  {
    id: "stock",
    title: "Stock",
    about: "A stock valuation in 4K",
    model: 15,
    memorySize: 4096,
    folder: "stock-15",
    files: { "stock.asm": "program", "multiply.asm": "program", "page.asm": "program", "stock.cards": "reader" },
  },
  {
    id: "segments",
    title: "Segments",
    about: "Overlays called from a library tape",
    model: 15,
    memorySize: 4096,
    folder: "overlay-15",
    files: { "root.asm": "program", "segments.asm": "library", "names.cards": "reader" },
  },
];

export const FIRST_EXAMPLE = "payroll";

/** The project that is no example. */
export const OWN = "own";

export const STARTER: ProjectFile = {
  name: "main.asm",
  kind: "text",
  use: "program",
  content: `* Write a program here, or drop in a source, a deck or a tape.
*
MAIN     START 0
         WTO   'READY'
         BR    14
         END   MAIN
`,
};

/** A project as it is before the user has touched it. */
export function originalProject(id: string, decks: Decks): Project {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (example === undefined) return { id: OWN, model: 45, files: [STARTER] };
  const { model, memorySize, folder } = example;
  const files = Object.entries(example.files).map(
    ([name, use]): ProjectFile => ({ name, kind: "text", use, content: decks[folder ? `${folder}/${name}` : name] }),
  );
  return { id, model, memorySize, files };
}
