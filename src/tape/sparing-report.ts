import { type Diagnostic, Report } from "../diagnostics/report.js";

const MOST_MESSAGES = 100;

/** Passes on the first hundred errors and warnings, since a worn reel can have a fault in every block. */
export class SparingReport extends Report {
  readonly #parent: Report;
  readonly #salvage: boolean;
  readonly #told = { error: 0, warning: 0 };

  /** To salvage is to go on with what can be read: errors become warnings. */
  constructor(parent: Report, { salvage = false } = {}) {
    super(parent.progress);
    this.#parent = parent;
    this.#salvage = salvage;
  }

  override get errorCount(): number {
    return this.#parent.errorCount;
  }

  override get hasErrors(): boolean {
    return this.#parent.hasErrors;
  }

  override add(diagnostic: Diagnostic): void {
    const severity = this.#salvage ? "warning" : diagnostic.severity;
    const count = ++this.#told[severity];
    if (count <= MOST_MESSAGES) this.#parent.add({ ...diagnostic, severity });
    else if (count === MOST_MESSAGES + 1) {
      this.#parent.warning(diagnostic.at && { file: diagnostic.at.file }, `further ${severity}s are left out`);
    }
  }
}
