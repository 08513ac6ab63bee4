// Works the machine's keys. The machine is in a worker of its own, and runs a slice each time that it is asked.
import { breakpointsOf, type NamedContent, type Project } from "./project.js";
import { Remote } from "./remote.js";
import { emptySnapshot, isOver, type Snapshot } from "./snapshot.js";
import type { MemoryPage, Stride } from "./worker/machine.js";

/** A machine that has not heeded Stop by then is switched off. */
const STOP_MS = 1000;

export class Operator {
  snapshot: Snapshot = emptySnapshot("Loading.");
  /** The snapshot is of an earlier project, or an earlier run. */
  stale = true;
  readonly #remote = new Remote();
  readonly #project: () => Project;
  readonly #changed: () => void;
  /** Each order supersedes those before it. */
  #order = 0;
  #loadBegun = false;
  /** Steps are taken in turn, however fast the key is pressed. */
  #steps: Promise<unknown> = Promise.resolve();

  constructor(project: () => Project, changed: () => void) {
    this.#project = project;
    this.#changed = changed;
  }

  /** The project has changed, so whatever is running is out of date. */
  outdate(): void {
    this.#supersede();
    this.#loadBegun = false;
    this.stale = true;
    if (this.snapshot.phase === "running") this.snapshot = emptySnapshot("Loading.");
  }

  /** Loads the project, unless that has been begun since it last changed. */
  async prepare(): Promise<void> {
    if (!this.#loadBegun) await this.reset();
  }

  async reset(): Promise<void> {
    const order = this.#supersede();
    this.#steps = this.#load(order);
    await this.#steps;
  }

  async move(stride: Stride): Promise<void> {
    if (this.snapshot.phase === "running" || (this.snapshot.phase === "typing" && !this.stale)) return;
    const order = this.#order;
    const wasOver = isOver(this.snapshot.phase);
    this.#steps = this.#steps.then(async () => {
      if (order !== this.#order) return;
      if (this.stale || (wasOver && isOver(this.snapshot.phase))) await this.#load(order);
      if (order !== this.#order || isOver(this.snapshot.phase) || this.snapshot.phase === "typing") return;
      await this.#follow(order, this.#remote.ask("begin", stride, breakpointsOf(this.#project())));
    });
    await this.#steps;
  }

  async stop(): Promise<void> {
    const order = this.#supersede();
    if (!this.#loadBegun) return;
    const switchOff = setTimeout(() => {
      if (order !== this.#order) return;
      this.#remote.abandon();
      this.#show(emptySnapshot("Stopped, and memory is cleared."));
    }, STOP_MS);
    const answer = this.#remote.ask("stop").finally(() => clearTimeout(switchOff));
    await this.#follow(order, answer);
  }

  /** A line for the typewriter, or a command for the debugger. */
  async enter(line: string | undefined): Promise<void> {
    await this.#follow(this.#supersede(), this.#remote.ask("enter", line));
  }

  memory(place: string, length: number): Promise<MemoryPage | undefined> {
    return this.#remote.ask("memory", place, length);
  }

  /** Gets a file that the machine has made. */
  async fetch(name: string, then: (file: NamedContent) => unknown): Promise<void> {
    const file = await this.#remote.ask("product", name);
    if (file) then(file);
  }

  #supersede(): number {
    this.#steps = Promise.resolve();
    return ++this.#order;
  }

  #load(order: number): Promise<void> {
    this.#loadBegun = this.stale = true;
    this.#changed();
    this.#remote.abandonIfSlow();
    return this.#follow(order, this.#remote.ask("load", this.#project()));
  }

  async #follow(order: number, first: Promise<Snapshot>): Promise<void> {
    for (let answer = first; ; answer = this.#remote.ask("advance", breakpointsOf(this.#project()))) {
      const snapshot = await answer.catch(({ message }: Error) => emptySnapshot(`spectra70 itself failed: ${message}`));
      if (order !== this.#order) return;
      this.#show(snapshot);
      if (snapshot.phase !== "running") return;
    }
  }

  #show(snapshot: Snapshot): void {
    this.snapshot = snapshot;
    this.stale = false;
    this.#changed();
  }
}
