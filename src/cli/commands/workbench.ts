import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { Fault } from "../../diagnostics/report.js";
import { counted, printable } from "../../diagnostics/words.js";
import { onFile, readWhole } from "../files.js";
import { type Invocation, perform } from "../invocation.js";
import { examples, wholeNumber } from "../options.js";
import { inPackage } from "../package-folder.js";
import { print } from "../terminal.js";

interface Flags {
  readonly port: number;
  readonly export?: string;
}

/** A browser keeps work by port, so the same one each time brings the user's work back. */
const USUAL_PORT = 7045;

export function define(program: Command): void {
  program
    .command("workbench")
    .description("serve the whole toolchain as a page for a browser, to this computer only")
    .option("--port <n>", "the port on 127.0.0.1; 0 for any free one", wholeNumber(0, 65535), USUAL_PORT)
    .addOption(new Option("--export <folder>", "write the page's static files there instead").conflicts("port"))
    .addHelpText("after", examples("workbench", "workbench --export site"))
    .action(perform(workbench));
}

async function workbench(invocation: Invocation, flags: Flags): Promise<void> {
  const files = pageFiles();
  if (flags.export !== undefined) return exportPage(invocation, files, flags.export);
  // Node's networking is slow to load, and `--help` has no need of it.
  const { serve } = await import("../static-server.js");
  print(`The workbench is at ${await serve(files, flags.port)}\nPress Ctrl-C to stop serving it.\n`);
}

function pageFiles(): Map<string, Uint8Array> {
  const folder = inPackage("dist", "workbench");
  if (!existsSync(folder)) throw new Fault(undefined, "the workbench has not been built; `npm run build` builds it");
  return new Map(readdirSync(folder).map((name) => [name, readWhole(join(folder, name))]));
}

/** An earlier export is replaced, and nothing else is. */
function exportPage(invocation: Invocation, files: ReadonlyMap<string, Uint8Array>, folder: string): void {
  if (existsSync(folder) && !existsSync(`${folder}/.`)) throw new Fault({ file: folder }, "this is no folder");
  const present = [...files.keys()].map((name) => join(folder, name)).filter(existsSync);
  if (present.length > 0 && present.length < files.size) {
    throw new Fault({ file: present[0] }, "the export would replace this file; name a new or an empty folder");
  }
  onFile(folder, "write", () => mkdirSync(folder, { recursive: true }));
  for (const [name, bytes] of files) invocation.write(join(folder, name), bytes);
  const account = `Wrote ${counted(files.size, "file")}. Open ${join(folder, "index.html")}, or put the folder on any static host.`;
  invocation.show({}, () => (invocation.report.hasErrors ? "" : `${printable(account)}\n`));
}
