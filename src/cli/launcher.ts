// The executable. Compiling the program takes longer than a small assembly, so the build gives each of the busiest
// commands a script of its own and V8's compiled code for it. V8 refuses the cache of another version, and compiles.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const own = `${__dirname}/commands/${/^[a-z]+$/.exec(process.argv[2])}.js`;
const filename = existsSync(own) ? own : `${__dirname}/commands/all.js`;
const cache = `${filename}.cache`;

const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.SPECTRA70_SAVE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, pathToFileURL(filename));
