import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Node's arguments for the built command, or with SPECTRA70_FROM_SOURCE set, for the source as it stands. */
export const COMMAND = process.env.SPECTRA70_FROM_SOURCE
  ? ["--import", pathToFileURL(join(ROOT, "node_modules/tsx/dist/loader.mjs")).href, join(ROOT, "src/cli/main.ts")]
  : [join(ROOT, "dist/spectra70.cjs")];

/** A folder for one test, holding the given files, in which to run the real command. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "spectra70-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    bytes: (name: string) => new Uint8Array(readFileSync(path(name))),
    text: (name: string) => readFileSync(path(name), "utf8"),
    has: (name: string) => existsSync(path(name)),
    names: () => readdirSync(folder).sort(),
    /** A string is split at blanks. Today is 1 January 1970 unless --date says otherwise. */
    run(words: string | string[], input: string | Uint8Array = "") {
      const given = typeof words === "string" ? words.split(" ") : words;
      const env = { ...process.env, SOURCE_DATE_EPOCH: "0" };
      const done = spawnSync(process.execPath, [...COMMAND, ...given], { cwd: folder, input, env, maxBuffer: 2 ** 28 });
      return {
        status: done.status,
        out: String(done.stdout),
        err: String(done.stderr),
        raw: new Uint8Array(done.stdout),
      };
    },
  };
}

/** The path of an example or library file in decks/. */
export const inDecks = (name: string) => join(ROOT, "decks", name);
