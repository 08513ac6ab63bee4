// Externals that stay open, and why.
import type { Note, Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { Group } from "./groups.js";
import { definedNames, describeModule, type Program, programsAmong } from "./program.js";

// Each suggestion looks through thousands of names.
const MOST_SUGGESTIONS = 100;

export class OpenNames {
  readonly #groups: readonly Group[];
  readonly #open = new Map<string, { group: Group; users: Set<Program> }>();
  #definers: Map<string, { group: Group; program: Program }> | undefined;

  constructor(groups: readonly Group[]) {
    this.#groups = groups;
  }

  add(name: string, user: Program, group: Group): void {
    const open = this.#open.get(name) ?? { group, users: new Set() };
    this.#open.set(name, open);
    open.users.add(user);
  }

  definedAnywhere(name: string): boolean {
    return this.#lastDefiner(name) !== undefined;
  }

  /** True if the cards do define the name, but beyond an erasure of the table. No library should then stand in. */
  definedLater(name: string, group: Group): boolean {
    return group !== this.#groups.at(-1) && (this.#lastDefiner(name)?.group.number ?? 0) > group.number;
  }

  report(known: () => Iterable<string>, report: Report): void {
    let suggestions = 0;
    for (const [name, { group, users }] of this.#open) {
      const [first, ...others] = [...users].map(({ module }) => module);
      const hints = this.#erasure(name, group) ?? (suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, known()) : []);
      const also = others.map((module) => ({ message: `${describeModule(module)} refers to it too`, at: module.at }));
      const message = `${name} is undefined: ${describeModule(first)} refers to it`;
      report.add({ severity: "error", at: first.at, message, notes: [...also, ...hints] });
    }
  }

  #erasure(name: string, group: Group): Note[] | undefined {
    const definer = this.#lastDefiner(name);
    if (!definer || definer.group === group) return undefined;
    const { module } = definer.program;
    return [
      { message: `${describeModule(module)} defines it`, at: module.at },
      {
        message: "but this card erases the ENTRY-EXTRN table between them; an R in column 12 keeps it",
        at: this.#groups[Math.min(group.number, definer.group.number) + 1].erasure,
      },
    ];
  }

  #lastDefiner(name: string): { group: Group; program: Program } | undefined {
    this.#definers ??= new Map(
      this.#groups.flatMap((group) =>
        programsAmong(group.items).flatMap((program) =>
          definedNames(program.module).map((defined) => [defined, { group, program }] as const),
        ),
      ),
    );
    return this.#definers.get(name);
  }
}
