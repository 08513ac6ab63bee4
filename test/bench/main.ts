// `npm run bench [-- NAME...]` runs the named benchmarks, or all of them. Each file exports `bench(): Row[]`.
import { cpus } from "node:os";
import { tabulate } from "../../src/diagnostics/words.js";
import type { Row } from "./measure.js";

const BENCHMARKS = ["assembly", "binding", "tapes", "emulation"];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS) {
  const rows: Row[] = await (await import(`./${name}.js`)).bench();
  const lines = rows.map(({ work, ours, against, ratio, bound, atLeast }) => {
    const met = atLeast ? ratio >= bound : ratio <= bound;
    if (!met) process.exitCode = 1;
    return [
      work,
      ours,
      against,
      ratio.toFixed(2),
      `${atLeast ? "at least" : "at most"} ${bound}${met ? "" : ": MISSED"}`,
    ];
  });
  console.log(`\n${tabulate([[name.toUpperCase(), "SPECTRA70", "AGAINST", "RATIO", "BOUND"], ...lines])}`.trimEnd());
}
