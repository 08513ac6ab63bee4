// The state of the page, and all that the user can do to it. Views read it, and are told when it changes.
import type { Diagnostic } from "../diagnostics/report.js";
import { type Decks, FIRST_EXAMPLE, originalProject } from "./examples.js";
import { Operator } from "./operator.js";
import { freeName, type Project, type ProjectFile, sameWork, withFile } from "./project.js";
import { Remote } from "./remote.js";
import { Storage } from "./storage.js";
import type { Build } from "./worker/build.js";

const TYPING_PAUSE_MS = 300;
const NOT_KEPT = "the browser is not keeping your work; download what you need before you leave";

export class Bench {
  project: Project;
  /** The stage on view. */
  stage = "run";
  /** The latest; it lags behind the project while `building`. */
  build: Build | undefined;
  building = true;
  /** What went wrong with the user's last action, or with the page. */
  notices: readonly Diagnostic[] = [];
  readonly operator: Operator;
  /** The worker that looks into single files. */
  readonly inspector = new Remote();

  readonly #decks: Decks;
  readonly #builder = new Remote();
  readonly #storage: Storage;
  readonly #changed: () => void;
  /** The project that was asked for last; it may still be on its way. */
  #wanted: string | undefined;
  #fileName: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(decks: Decks, changed: () => void) {
    this.#decks = decks;
    this.#changed = changed;
    this.project = originalProject(FIRST_EXAMPLE, decks);
    this.operator = new Operator(() => this.project, changed);
    this.#storage = new Storage({
      failed: () => this.notify(NOT_KEPT),
      changed: (id) => id === this.#wanted && this.open(id, this.#fileName),
    });
  }

  /** The file on view. */
  get file(): ProjectFile | undefined {
    return this.project.files.find(({ name }) => name === this.#fileName) ?? this.project.files[0];
  }

  get edited(): boolean {
    return !sameWork(this.project, originalProject(this.project.id, this.#decks));
  }

  async start(): Promise<void> {
    const bookmark = await this.#storage.open();
    this.stage = bookmark?.stage ?? this.stage;
    await this.open(bookmark?.project ?? FIRST_EXAMPLE, bookmark?.file);
  }

  /** An example that is as it came also runs, to show its results. */
  async open(id: string, file?: string): Promise<void> {
    this.#wanted = id;
    const project = (await this.#storage.read(id)) ?? originalProject(id, this.#decks);
    if (id !== this.#wanted) return;
    if (project.id !== this.project.id) this.build = undefined;
    this.project = project;
    this.#rebuild(0);
    this.show({ file: file ?? project.files[0]?.name });
    if (!this.edited) void this.operator.move("run");
  }

  async restore(): Promise<void> {
    this.#storage.forget(this.project);
    await this.open(this.project.id);
  }

  show({ file = this.#fileName, stage = this.stage }: { file?: string; stage?: string }): void {
    this.#fileName = file;
    this.stage = stage;
    this.#storage.mark({ project: this.project.id, file, stage });
    this.#changed();
  }

  change(changes: Partial<Project>): void {
    const before = this.project;
    this.project = { ...before, ...changes };
    this.#storage.keep(this.project);
    if (!sameWork(before, this.project)) this.#rebuild(TYPING_PAUSE_MS);
    this.#changed();
  }

  /** Adds the file, or replaces the one of its name. */
  put(file: ProjectFile): void {
    this.change(withFile(this.project, file));
  }

  /** Adds the file under a name that is free, and shows it. */
  add(file: ProjectFile): void {
    const name = freeName(file.name, this.project.files);
    this.put({ ...file, name });
    this.show({ file: name });
  }

  /** A string is an error. */
  notify(notices: string | readonly Diagnostic[]): void {
    this.notices = typeof notices === "string" ? [{ severity: "error", message: notices, notes: [] }] : notices;
    this.#changed();
  }

  #rebuild(delay: number): void {
    clearTimeout(this.#timer);
    this.building = true;
    this.operator.outdate();
    const timer = setTimeout(async () => {
      this.#builder.abandonIfSlow();
      const build = await this.#builder.ask("build", this.project).catch(failedBuild);
      if (timer !== this.#timer) return;
      this.build = build;
      this.building = false;
      this.#changed();
      await this.operator.prepare();
    }, delay);
    this.#timer = timer;
  }
}

function failedBuild({ message }: Error): Build {
  const problems = [{ severity: "error", message: `spectra70 itself failed: ${message}`, notes: [] }] as const;
  return { problems, listings: new Map(), decks: new Map(), bindProblems: [], callable: [] };
}
