import type { Command } from "commander";
import type { Pause } from "../../job/stops.js";
import { formatLoadMap } from "../../loader/map.js";
import { type Invocation, perform } from "../invocation.js";
import { addLoadOptions, type JobFlags } from "../job/options.js";
import { drive, withJob } from "../job/session.js";
import { examples } from "../options.js";

export function define(program: Command): void {
  const command = program.command("load").description("load a program into memory, and print the load map");
  addLoadOptions(command, "after loading")
    .addHelpText(
      "after",
      examples("load pay.obj --dump 0x1000-0x10FF", "load devices.cards --plt system.tap --call PAY"),
    )
    .action(perform(load));
}

function load(invocation: Invocation, paths: string[], flags: JobFlags): Promise<void> {
  return withJob(invocation, paths, flags, async (session) => {
    const { job } = session;
    // EXECUTE cards and XFR phases are part of loading, and so are run.
    const pause = await drive(session, (count): Pause | undefined => {
      const pause = job.run(count);
      return pause?.kind === "entered" && pause.by !== "start" ? undefined : pause;
    });
    return pause.kind === "failed" ? {} : { pause, result: job.map, text: formatLoadMap(job.map) };
  });
}
