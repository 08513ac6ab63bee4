// The executable. Compiling the program takes longer than a small assembly, so the build saves V8's compiled code
// for the busiest commands. V8 refuses a cache that another version of it made, and then compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const filename = `${__dirname}/program.js`;
const cache = `${__dirname}/${/^[a-z]+$/.test(process.argv[2] ?? "") ? process.argv[2] : "help"}.cache`;

const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.SPECTRA70_SAVE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, pathToFileURL(filename));
