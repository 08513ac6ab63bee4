// Runs a job a slice at a time, so that Ctrl-C and a Stop button are always heard.

const SLICE_MS = 25;
const FIRST_COUNT = 1024;
const LARGEST_COUNT = 64 * 1024;

/**
 * Calls `run` with counts that suit its pace until it has an outcome. Between slices `breathe` lets the host show
 * output and hear its user; if it answers false the run is given up, with no outcome.
 */
export async function runInSlices<Outcome>(
  run: (count: number) => Outcome | undefined,
  breathe: () => Promise<boolean>,
): Promise<Outcome | undefined> {
  let count = FIRST_COUNT;
  let rested = Date.now();
  for (;;) {
    const began = Date.now();
    const outcome = run(count);
    if (outcome !== undefined) return outcome;
    const now = Date.now();
    count = now - began < SLICE_MS ? Math.min(2 * count, LARGEST_COUNT) : Math.ceil(count / 4);
    if (Math.abs(now - rested) < SLICE_MS) continue;
    if (!(await breathe())) return undefined;
    rested = Date.now();
  }
}
