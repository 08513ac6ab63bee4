// Finds macros in the user's folders, and the supplied library in the installed package.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Fault } from "../diagnostics/report.js";
import type { Model } from "../isa/models.js";
import { type MacroLibrary, type Shelf, suppliedLibrary, suppliedMacros } from "../job/supplied.js";
import type { Library } from "../object/module.js";
import { errorCode, readWhole } from "./files.js";
import type { Invocation } from "./invocation.js";
import { inPackage } from "./package-folder.js";

/** In order of preference, in either case. */
const MEMBER_ENDINGS = [".MAC", "", ".CPY", ".COPY", ".INC", ".MACRO", ".ASM", ".MLC", ".TXT"];

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map(({ name }) => name)
    .sort();
}

export const INSTALLED_SHELF: Shelf = {
  list(folder) {
    const path = inPackage("decks", "library", folder);
    return existsSync(path) ? filesIn(path) : [];
  },
  // The name leaves out where the package lies, so that maps and listings are the same on every machine.
  read: (folder, name) => ({
    name: `decks/library/${folder}/${name}`,
    bytes: readWhole(inPackage("decks", "library", folder, name)),
  }),
};

function membersOf(folder: string): Map<string, string> {
  try {
    return new Map(filesIn(folder).map((name) => [name.toUpperCase(), join(folder, name)]));
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
    throw new Fault({ file: folder }, "-I names no folder that can be read");
  }
}

/** Searches the -I folders in order, then the supplied macros. */
export function macroLibrary(invocation: Invocation, folders: readonly string[], model: Model): MacroLibrary {
  const libraries = folders.map(membersOf);
  const supplied = suppliedMacros(INSTALLED_SHELF, model);
  return (name) => {
    for (const members of libraries) {
      const path = MEMBER_ENDINGS.map((ending) => members.get(name.toUpperCase() + ending)).find(Boolean);
      if (path !== undefined) return invocation.read(path);
    }
    return supplied(name.toUpperCase());
  };
}

export function suppliedRoutines(model: Model): Library {
  return suppliedLibrary(INSTALLED_SHELF, model);
}
