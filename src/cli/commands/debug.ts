import type { Command } from "commander";
import { readLines } from "../../cards/typed-file.js";
import { formatDiagnostic } from "../../diagnostics/format.js";
import { Fault } from "../../diagnostics/report.js";
import { printable } from "../../diagnostics/words.js";
import { commandSummary, obey } from "../../job/debugger/commands.js";
import { Debugger, type DebugPause, type Motion } from "../../job/debugger/debugger.js";
import { pauseView } from "../../job/debugger/views.js";
import { EXIT, type Invocation, perform, UsageError } from "../invocation.js";
import { addRunOptions, type JobFlags } from "../job/options.js";
import { drive, type Outcome, type Session, tellWarnings, withJob } from "../job/session.js";
import { examples } from "../options.js";
import { isTerminal, usesColour } from "../terminal.js";

interface DebugFlags extends JobFlags {
  readonly commands?: string;
}

const PROMPT = "(spectra70) ";

export function define(program: Command): void {
  const command = program.command("debug").description("run a program under an interactive console");
  addRunOptions(command)
    .option("--commands <file>", "take the console's commands from a file (default: standard input)")
    .addHelpText(
      "after",
      () =>
        `\nCommands:\n${commandSummary()
          .replace(/^(?=.)/gm, "  ")
          .trimEnd()}`,
    )
    .addHelpText("after", examples("debug pay.asm --reader hours.cards", "debug pay.asm --commands session.txt"))
    .action(perform(debug));
}

async function debug(invocation: Invocation, paths: string[], flags: DebugFlags): Promise<void> {
  const { commands: file = "-", reader, paperReader } = flags;
  if (file === "-" && [...paths, reader, paperReader].includes("-")) {
    throw new UsageError("standard input holds the debugger's commands; name a file of them with --commands");
  }
  const script = file === "-" ? undefined : readLines(invocation.read(file), invocation.report);
  await withJob(invocation, paths, flags, (session) => new Console(session, flags, script).converse());
}

class Console {
  readonly #session: Session;
  readonly #debug: Debugger;
  readonly #file: string;
  readonly #script: readonly string[] | undefined;
  readonly #interactive: boolean;
  readonly #transcript: { command: string; output: string }[] = [{ command: "", output: "" }];
  #line = 0;
  #pause: DebugPause | undefined;

  constructor(session: Session, { commands, trace }: DebugFlags, script: readonly string[] | undefined) {
    this.#session = session;
    this.#debug = new Debugger(session.job);
    this.#debug.trace = trace ? this.#say : undefined;
    this.#file = (script && commands) ?? "<stdin>";
    this.#script = script;
    this.#interactive = script === undefined && isTerminal(0);
  }

  async converse(): Promise<Outcome> {
    const { invocation } = this.#session;
    await this.#move(this.#debug.start());
    while (!invocation.report.hasErrors) {
      const command = await this.#nextCommand();
      if (command === undefined || !(await this.#carryOut(command))) break;
    }
    const pause = this.#pause?.kind === "abnormal" ? this.#pause : undefined;
    // At a terminal, Ctrl-C is only a way to get the prompt back.
    const counts = !(this.#interactive && pause?.reason === "cancelled");
    return { pause: counts ? pause : undefined, told: true, result: { session: this.#transcript } };
  }

  readonly #say = (text: string): void => {
    if (this.#session.invocation.json) this.#transcript[this.#transcript.length - 1].output += text;
    else this.#session.show(text);
  };

  async #nextCommand(): Promise<string | undefined> {
    const { operator } = this.#session;
    const cancelled = this.#pause?.kind === "abnormal" && this.#pause.reason === "cancelled";
    if (!this.#interactive && (cancelled || !(await operator.breathe()))) return undefined;
    const command = this.#script ? this.#script.at(this.#line) : await operator.readLine(PROMPT);
    this.#line++;
    if (!operator.interrupted || !this.#interactive) return command;
    operator.interrupted = false;
    return "";
  }

  /** False once the user has quit. */
  async #carryOut(command: string): Promise<boolean> {
    const { invocation, operator } = this.#session;
    if (command.trim() === "") return true;
    if (invocation.json) this.#transcript.push({ command, output: "" });
    else if (!this.#interactive) this.#say(`${PROMPT}${printable(command).trim()}\n`);
    try {
      const reply = obey(this.#debug, command, this.#say);
      if (typeof reply === "function") await this.#move(reply);
      else this.#say(reply ?? "");
      return reply !== undefined;
    } catch (thrown) {
      if (!(thrown instanceof Fault) || thrown.diagnostic.at) throw thrown;
      const at = this.#interactive ? undefined : { file: this.#file, line: this.#line };
      const text = formatDiagnostic({ ...thrown.diagnostic, at }, !invocation.json && usesColour(2));
      (invocation.json ? this.#say : operator.tell)(text);
      if (!this.#interactive) invocation.status = EXIT.faultyInput;
      return true;
    }
  }

  async #move(motion: Motion): Promise<void> {
    const session = this.#session;
    this.#pause = await drive(session, motion);
    if (this.#pause.kind === "ended") {
      session.job.requireStart(this.#pause);
      session.job.installation.named.printer.finish();
    }
    tellWarnings(session);
    if (!session.invocation.report.hasErrors) this.#say(pauseView(this.#debug, this.#pause));
  }
}
