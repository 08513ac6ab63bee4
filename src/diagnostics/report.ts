/** Where something stands: a line of a typed file, a card of a deck, or a block of a tape. All count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly block?: number;
  readonly card?: number;
  readonly column?: number;
  /** How many columns the caret covers. */
  readonly width?: number;
  /** The line itself, to show above the caret. */
  readonly text?: string;
}

export interface Note {
  readonly message: string;
  readonly at?: Place;
}

export interface Diagnostic extends Note {
  readonly severity: "error" | "warning";
  readonly notes: readonly Note[];
}

/** Abandons the statement, card or file in hand. `Report.attempt` turns it into a diagnostic. */
export class Fault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(at: Place | undefined, message: string, ...notes: Note[]) {
    super(message);
    this.diagnostic = { severity: "error", message, at, notes };
  }
}

/** Hears how far long work has come. Stages call it every few thousand items. */
type Progress = (activity: string, done: number, total: number) => void;

/** Lines or statements between two reports of progress. */
export const PROGRESS_INTERVAL = 8192;

/** Collects what the stages have to say. Only the command line and the workbench turn it into text. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  readonly progress: Progress;
  #errors = 0;

  constructor(progress: Progress = () => {}) {
    this.progress = progress;
  }

  get errorCount(): number {
    return this.#errors;
  }

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  add(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    if (diagnostic.severity === "error") this.#errors++;
  }

  error(at: Place | undefined, message: string, ...notes: Note[]): void {
    this.add({ severity: "error", message, at, notes });
  }

  warning(at: Place | undefined, message: string, ...notes: Note[]): void {
    this.add({ severity: "warning", message, at, notes });
  }

  /** Does the work, or records the fault that ended it. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.add(thrown.diagnostic);
      return undefined;
    }
  }

  /** The same for each item in turn. */
  attemptEach<T>(items: readonly T[], work: (item: T) => void): void {
    let i = 0;
    while (i < items.length) {
      this.attempt(() => {
        while (i < items.length) work(items[i++]);
      });
    }
  }
}
