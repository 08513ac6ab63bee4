import type { Command } from "commander";
import type { Pause } from "../../job/stops.js";
import { runTraced } from "../../job/trace.js";
import { type Invocation, perform } from "../invocation.js";
import { addRunOptions, type JobFlags } from "../job/options.js";
import { drive, withJob } from "../job/session.js";
import { examples } from "../options.js";

export function define(program: Command): void {
  const command = program.command("run").description("assemble or load a program, and run it");
  addRunOptions(command)
    .addHelpText(
      "after",
      examples(
        "run hello.asm",
        "run pay.obj --reader hours.cards --tape 1=master.tap --max-instructions 1000000",
        "run copy.asm --tape 1=in.tap --tape 2=out.tap --fault 1=parity,at=3,tries=2",
      ),
    )
    .action(perform(run));
}

function run(invocation: Invocation, paths: string[], flags: JobFlags): Promise<void> {
  return withJob(invocation, paths, flags, async (session) => {
    const { job, operator } = session;
    const pause = await drive(session, (count): Pause | undefined => {
      const pause = flags.trace ? runTraced(job, count, operator.tell) : job.run(count);
      return pause?.kind === "entered" ? undefined : pause;
    });
    job.requireStart(pause);
    return { pause };
  });
}
