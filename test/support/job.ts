import { Report } from "../../src/diagnostics/report.js";
import { type JobOptions, openJob } from "../../src/job/job.js";
import type { Pause } from "../../src/job/stops.js";
import { suppliedMacros, suppliedRoutines } from "../../src/job/supplied.js";
import { inputFile, told } from "./stages.js";

type Files = Record<string, string | Uint8Array>;

/** Statements parted by ` / `; one with no name begins with a blank. */
export const source = (statements: string) => `${statements.replaceAll(" / ", "\n")}\n`;

/** A job with the supplied library, not yet loaded. A lone text is `p.asm`. */
export function jobOf(given: string | Files, options: Partial<JobOptions> = {}) {
  const files = Object.entries(typeof given === "string" ? { "p.asm": given } : given).map(([name, content]) =>
    inputFile(name, content),
  );
  const report = new Report();
  const output = { printed: "", typed: "" };
  const attachments = {
    printer: (text: string) => (output.printed += text),
    typewriter: (text: string) => (output.typed += text),
    ...options.attachments,
  };
  const supplied = { macros: suppliedMacros, routines: suppliedRoutines };
  const settings = { date: new Date(0), maxInstructions: 1_000_000, ...supplied, ...options, attachments };
  const messages = () => told(report);
  const job = openJob(files, settings, report);
  if (job === undefined) throw new Error(messages());
  return { job, output, messages };
}

/** Runs a job to its end or stop, `slice` instructions at a time. Nothing is typed on the typewriter. */
export function runSource(given: string | Files, options: Partial<JobOptions> = {}, slice = 100_000) {
  const { job, output, messages } = jobOf(given, options);
  job.installation.named.typewriter.type(undefined);
  let pause: Pause | undefined;
  while (pause === undefined || pause.kind === "entered") pause = job.run(slice);
  job.finish();
  return { job, pause, ...output, messages: messages() };
}
