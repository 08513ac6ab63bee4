// The options of `load`, and those that `run` and `debug` add to them.
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseNumber } from "../../codes/hex.js";
import type { Model } from "../../isa/models.js";
import { LOADER_KINDS, type LoaderKind } from "../../loader/kinds.js";
import { type CarriageTape, parseCarriageTape } from "../../machine/devices/carriage-tape.js";
import { type InjectedFault, parseFault } from "../../machine/devices/faults.js";
import {
  address,
  checked,
  dateOption,
  includeOption,
  jsonOption,
  modelOption,
  repeated,
  upperCase,
  wholeNumber,
} from "../options.js";

interface Range {
  readonly from: number;
  readonly to: number;
}

export interface JobFlags {
  readonly model?: Model;
  readonly memory?: number;
  readonly loader?: LoaderKind;
  readonly origin?: number;
  readonly plt?: readonly string[];
  readonly call?: string;
  readonly image?: string;
  readonly dump?: readonly Range[];
  readonly maxInstructions?: number;
  readonly include?: readonly string[];
  readonly date?: Date;

  readonly reader?: string;
  readonly printer?: string;
  readonly punch?: string;
  readonly tape?: ReadonlyMap<number, string>;
  readonly force?: boolean;
  readonly paperReader?: string;
  readonly paperPunch?: string;
  readonly carriageTape?: CarriageTape;
  readonly fault?: readonly InjectedFault[];
  readonly trace?: boolean;
}

/** `when` is the moment that --image and --dump show. */
export function addLoadOptions(command: Command, when: string): Command {
  return command
    .argument("[file...]", "source, decks, control cards and data, in the order of the hopper")
    .addOption(modelOption("15, 25, 35, 45 or 55 (default: 45, or 15 for load cards)"))
    .option("--memory <size>", "size of memory, such as 4K or 65536 (default: the model's largest)", memorySize)
    .addOption(new Option("--loader <kind>", "the 70/15's loader (default: by the cards)").choices(LOADER_KINDS))
    .option("--origin <address>", "where to load the first program", address)
    .option("--plt <tape>", "a program library tape to call programs from; may be repeated", repeated)
    .option("--call <name>", "load this program from a library tape", upperCase)
    .option("--image <file>", `write all of memory ${when}`)
    .option("--dump <from-to>", `print this part of memory ${when}; may be repeated`, ranges)
    .option("--max-instructions <count>", "stop after so many instructions", wholeNumber(0))
    .addOption(includeOption())
    .addOption(dateOption())
    .addOption(jsonOption());
}

export function addRunOptions(command: Command): Command {
  return addLoadOptions(command, "after the stop")
    .option("--reader <file>", "cards for the card reader (default: those left in the hopper)")
    .option("--printer <file>", "the printer's paper, as text (default: standard output)")
    .option("--punch <file>", "the punched cards, as 80-byte EBCDIC records")
    .option("--tape <n=file>", "the reel for logical device N; a new file is a blank reel; may be repeated", tapes)
    .option("--force", "let the program write on a labelled tape that has not expired")
    .option("--paper-reader <file>", "paper tape to read")
    .option("--paper-punch <file>", "the punched paper tape")
    .option("--carriage-tape <form>", "lines to a page, then CHANNEL=LINE: 66,1=4,12=60", checked(parseCarriageTape))
    .option("--fault <device=kind>", "inoperable[,at=N], parity[,at=N][,tries=K] or protected; may be repeated", faults)
    .option("--trace", "show each instruction and what it changed, on standard error");
}

function memorySize(text: string): number {
  const [, kilobytes] = /^(\d{1,6})(?:k|kb|kib)$/i.exec(text) ?? [];
  const size = kilobytes === undefined ? parseNumber(text) : Number(kilobytes) * 1024;
  if (size === undefined) throw new InvalidArgumentError("Write a size as 64K or 65536.");
  return size;
}

function ranges(text: string, earlier: readonly Range[] = []): Range[] {
  const ends = text.split("-");
  if (ends.length !== 2) throw new InvalidArgumentError("Write the first and last address, as in 0x1000-0x10FF.");
  const [from, to] = ends.map((end) => address(end));
  if (from > to) throw new InvalidArgumentError("The first address is above the last.");
  return [...earlier, { from, to }];
}

function tapes(text: string, earlier: ReadonlyMap<number, string> = new Map()): Map<number, string> {
  const [, logical, path] = /^(0?\d)=(.+)$/s.exec(text) ?? [];
  if (path === undefined) throw new InvalidArgumentError("Write N=FILE, where N is a logical device from 0 to 9.");
  if (earlier.has(Number(logical))) throw new InvalidArgumentError(`Tape ${logical} has a file already.`);
  return new Map([...earlier, [Number(logical), path]]);
}

function faults(text: string, earlier: readonly InjectedFault[] = []): InjectedFault[] {
  return [...earlier, checked(parseFault)(text)];
}
