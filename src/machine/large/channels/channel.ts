// One channel: the programs under way on it, and the interrupts that they owe. A multiplexor serves all its devices at
// once, a selector one at a time.
import { type Device, STATUS } from "../../device.js";
import type { ChannelHost } from "../channel-link.js";
import { CHANNEL_STATUS } from "./ccw.js";
import type { ChannelProgram } from "./channel-program.js";

const MULTIPLEXOR = 0;

/** Where each channel's four registers begin in the scratch pad. */
const REGISTERS = [18, 26, 50, 58, 82, 90, 122];

type Registers = Pick<
  ChannelProgram,
  "nextCcw" | "command" | "address" | "flags" | "count" | "channelStatus" | "deviceByte"
>;

const NO_PROGRAM: Registers = {
  nextCcw: 0,
  command: 0,
  address: 0,
  flags: 0,
  count: 0,
  channelStatus: 0,
  deviceByte: 0,
};

interface Subchannel {
  readonly program: ChannelProgram;
  /** "held": the device was not ready for the command in hand. "ended": the termination has not been collected. */
  phase: "held" | "working" | "ended";
  due: number;
}

/** The four instructions give their condition codes. */
export class Channel {
  readonly #number: number;
  readonly #host: ChannelHost;
  readonly #complain: (unit: number, check: string) => void;
  readonly #subchannels = new Map<number, Subchannel>();
  /** The units that ask for an interrupt, oldest first. */
  readonly #asking = new Set<number>();

  constructor(number: number, host: ChannelHost, complain: (unit: number, check: string) => void) {
    this.#number = number;
    this.#host = host;
    this.#complain = complain;
  }

  get nextEvent(): number {
    let soonest = Number.POSITIVE_INFINITY;
    for (const { due } of this.#subchannels.values()) soonest = Math.min(soonest, due);
    return soonest;
  }

  start(unit: number, fetchProgram: () => ChannelProgram): number {
    if (this.#isBusyFor(unit)) return 2;
    this.#forget(unit);
    const program = fetchProgram();
    if (program.check) this.#complain(unit, program.check);
    else if (program.refused) program.deviceByte = STATUS.inoperable;
    else {
      const subchannel: Subchannel = { program, phase: "held", due: 0 };
      this.#subchannels.set(unit, subchannel);
      this.#execute(unit, subchannel);
      return 0;
    }
    this.#storeRegisters(unit, program);
    return 1;
  }

  /** Where no state would ever take the interrupt, the test collects the termination in its place. */
  test(unit: number, device: Device): number {
    if (this.#isBusyFor(unit)) return 2;
    const ended = this.#subchannels.get(unit)?.program;
    if (ended) {
      this.#storeRegisters(unit, ended);
      this.#forget(unit);
      return ended.unusual ? 1 : 0;
    }
    if (device.operable) return 0;
    this.#storeRegisters(unit, { ...NO_PROGRAM, deviceByte: STATUS.inoperable });
    return 1;
  }

  /** A selector halts whichever device it is serving. */
  halt(unit: number): number {
    for (const [working, subchannel] of this.#subchannels) {
      if (subchannel.phase === "ended" || (this.#number === MULTIPLEXOR && working !== unit)) continue;
      subchannel.program.deviceByte |= STATUS.deviceEnd;
      if (this.#number === MULTIPLEXOR) this.#storeRegisters(unit, subchannel.program);
      this.#terminate(working, subchannel);
      return this.#number === MULTIPLEXOR ? 1 : 2;
    }
    return 0;
  }

  check(): number {
    return this.#number !== MULTIPLEXOR && this.#isBusyFor(0) ? 2 : 0;
  }

  advance(): void {
    for (const [unit, subchannel] of this.#subchannels) {
      if (subchannel.due > this.#host.now) continue;
      if (subchannel.phase === "held" || subchannel.program.chain()) this.#execute(unit, subchannel);
      else this.#terminate(unit, subchannel);
    }
  }

  interruptTaken(): void {
    const [unit] = this.#asking;
    const subchannel = this.#subchannels.get(unit);
    if (subchannel === undefined) return;
    const { program, phase } = subchannel;
    this.#storeRegisters(unit, phase === "ended" ? program : { ...program, deviceByte: STATUS.deviceBusy });
    program.channelStatus &= ~CHANNEL_STATUS.pci;
    if (phase === "ended") this.#subchannels.delete(unit);
    this.#ask(unit, false);
  }

  #isBusyFor(unit: number): boolean {
    for (const [other, { phase }] of this.#subchannels) {
      if (this.#number === MULTIPLEXOR && other !== unit) continue;
      if (phase !== "ended" || this.#host.permitsChannel(this.#number)) return true;
    }
    return false;
  }

  #execute(unit: number, subchannel: Subchannel): void {
    const duration = subchannel.program.execute();
    if (duration === undefined) this.#host.waitForOperator();
    subchannel.phase = duration === undefined ? "held" : "working";
    subchannel.due = this.#host.now + (duration ?? 1);
    if (subchannel.program.channelStatus & CHANNEL_STATUS.pci) this.#ask(unit, true);
  }

  #terminate(unit: number, subchannel: Subchannel): void {
    const { program } = subchannel;
    subchannel.phase = "ended";
    subchannel.due = Number.POSITIVE_INFINITY;
    program.channelStatus |= CHANNEL_STATUS.termination;
    program.deviceByte |= STATUS.termination;
    if (program.check) this.#complain(unit, program.check);
    this.#ask(unit, true);
  }

  #forget(unit: number): void {
    if (this.#subchannels.delete(unit)) this.#ask(unit, false);
  }

  #ask(unit: number, asking: boolean): void {
    if (asking) this.#asking.add(unit);
    else this.#asking.delete(unit);
    this.#host.flagChannel(this.#number, this.#asking.size > 0);
  }

  #storeRegisters(
    unit: number,
    { nextCcw, flags, channelStatus, count, command, address, deviceByte }: Registers,
  ): void {
    const channelAddress = (unit << 24) | nextCcw;
    const commandII = (flags << 24) | (channelStatus << 16) | (count & 0xffff);
    const commandI = (command << 24) | address;
    this.#host.scratchPad.set([channelAddress, commandII, commandI, deviceByte], REGISTERS[this.#number]);
  }
}
