// Puts a job's state into words and figures for the page.
import { capitalized, counted } from "../../diagnostics/words.js";
import type { DebugPause } from "../../job/debugger/debugger.js";
import { instructionLine, showAddress, showRegister } from "../../job/display.js";
import type { Job } from "../../job/job.js";
import type { AbnormalStop } from "../../job/stops.js";
import type { ProcessorView, Status } from "../snapshot.js";

export function processorView({ processor, symbols }: Job, address: number = processor.counter): ProcessorView {
  const { state, counter, model } = processor;
  const at = symbols.lineAt(address)?.at;
  return {
    state,
    states: model.processor === "large" ? 4 : 2,
    counter,
    counterText: showAddress(processor, counter),
    addressBits: model.addressBits,
    registers: Object.fromEntries(processor.registers().map((register) => [register.name, showRegister(register)])),
    instruction: instructionLine(processor, address),
    line: at?.line === undefined ? undefined : { file: at.file, line: at.line },
  };
}

export function statusAt(job: Job, pause: DebugPause): Status {
  const executed = counted(job.processor.executed, "instruction");
  const paused = (why: string): Status => ({
    phase: "paused",
    message: `${why} at ${job.symbols.describe(job.processor.counter)}, after ${executed}.`,
  });
  switch (pause.kind) {
    case "stepped":
      return paused("Paused");
    case "breakpoint":
      return paused("Breakpoint");
    case "watchpoint":
      return paused("Watchpoint");
    case "typing":
      return { phase: "typing", message: "The program is waiting for a line on the typewriter." };
    case "failed":
      return { phase: "empty", message: "The loader has refused the program." };
    case "ended":
      if (job.started || job.processor.executed > 0) {
        return { phase: "ended", message: `The job ended normally, after ${executed}.` };
      }
      return job.map.sections.length > 0
        ? { phase: "ended", message: "Loaded, but no END card says where the program starts." }
        : { phase: "empty", message: "There is no program among these cards." };
    case "abnormal":
      return abnormalStatus(job, pause);
  }
}

function abnormalStatus({ symbols }: Job, { reason, cause, detail, advice, address }: AbnormalStop): Status {
  const remedy = advice?.includes("--tape") ? " Add a blank reel or open a tape, and mount it there." : "";
  const message = `${capitalized(cause)} at ${symbols.describe(address)}${detail ? `: ${detail}` : ""}.`;
  return { phase: reason === "halt" ? "halted" : "stopped", message: message + remedy, address };
}
