// All that the page can ask of a worker. Whatever goes in or out can be posted as a message.
import { Report } from "../../diagnostics/report.js";
import type { NamedContent, Project, SourceLine } from "../project.js";
import { emptySnapshot, type Snapshot } from "../snapshot.js";
import { build } from "./build.js";
import { problemsOf } from "./files.js";
import { disassemble, inspectCards, inspectTape, takeIn } from "./inspect.js";
import { type Machine, type MemoryPage, openMachine, type Stride } from "./machine.js";

export class Services {
  readonly build = build;
  readonly takeIn = takeIn;
  readonly inspectCards = inspectCards;
  readonly disassemble = disassemble;
  readonly inspectTape = inspectTape;
  #machine: Machine | undefined;
  #report = new Report();

  async load(project: Project): Promise<Snapshot> {
    this.#report = new Report();
    this.#machine = undefined;
    this.#machine = await openMachine(project, this.#report);
    return this.advance([]);
  }

  begin(stride: Stride, breakpoints: readonly SourceLine[]): Promise<Snapshot> {
    this.#machine?.begin(stride, breakpoints);
    return this.advance(breakpoints);
  }

  async advance(breakpoints: readonly SourceLine[]): Promise<Snapshot> {
    await this.#machine?.advance(breakpoints);
    return this.#snapshot;
  }

  stop(): Snapshot {
    this.#machine?.stop();
    return this.#snapshot;
  }

  enter(line: string | undefined): Snapshot {
    this.#machine?.enter(line);
    return this.#snapshot;
  }

  memory(place: string, length: number): MemoryPage | undefined {
    return this.#machine?.memory(place, length);
  }

  product(name: string): NamedContent | undefined {
    return this.#machine?.product(name);
  }

  get #snapshot(): Snapshot {
    const problems = problemsOf(this.#report);
    return this.#machine?.snapshot ?? { ...emptySnapshot("Nothing is loaded while there are errors."), problems };
  }
}
