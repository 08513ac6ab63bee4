// Finds macros and COPY members in the user's -I folders.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Fault } from "../diagnostics/report.js";
import type { Model } from "../isa/models.js";
import { aheadOfSupplied, type MacroLibrary } from "../job/supplied.js";
import { errorCode } from "./files.js";
import type { Invocation } from "./invocation.js";

/** In order of preference, in either case. */
const MEMBER_ENDINGS = [".MAC", "", ".CPY", ".COPY", ".INC", ".MACRO", ".ASM", ".MLC", ".TXT"];

function membersOf(folder: string): Map<string, string> {
  try {
    const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? [] : entry.name,
    );
    return new Map(names.sort().map((name) => [name.toUpperCase(), join(folder, name)]));
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
    throw new Fault({ file: folder }, "-I names no folder that can be read");
  }
}

/** Searches the -I folders in order, then the supplied macros. */
export function macroLibrary(invocation: Invocation, folders: readonly string[], model: Model): MacroLibrary {
  const libraries = folders.map(membersOf);
  const own: MacroLibrary = (name) => {
    for (const members of libraries) {
      const path = MEMBER_ENDINGS.map((ending) => members.get(name + ending)).find(Boolean);
      if (path !== undefined) return invocation.read(path);
    }
    return undefined;
  };
  return aheadOfSupplied(own, model);
}
