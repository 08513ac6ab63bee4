// The public API. Every export is a promise to later releases, so there are few.
export type { Input, Result } from "./api/files.js";
export { createLibrary, type LibraryChanges, type LibraryOptions, readLibrary, updateLibrary } from "./api/library.js";
export { type LoadOptions, load, type RunOptions, run } from "./api/machine.js";
export { readDeck, readTape } from "./api/readers.js";
export { type AssembleOptions, assemble, type BindOptions, bind } from "./api/translate.js";
export { formatDiagnostic } from "./diagnostics/format.js";
export type { Diagnostic, Place } from "./diagnostics/report.js";
