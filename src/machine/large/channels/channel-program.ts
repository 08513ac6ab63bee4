// One device's channel program, from its first command word to its termination. A command's data moves as the command
// begins; the device then stays busy for its latency, and only then does the chain go on.
import { joinBytes, readUnsigned } from "../../../codes/binary.js";
import { hexTerm } from "../../../codes/hex.js";
import { type Device, type Operation, STATUS } from "../../device.js";
import type { ChannelHost } from "../channel-link.js";
import { CCW_LENGTH, type Ccw, CHANNEL_STATUS, COMMAND, FLAG, readCcw } from "./ccw.js";

const CHANNEL_ADDRESS_WORD = 72;

/** Data chaining round a Transfer in Channel would make a block without end. */
const LONGEST_CHAINED_BLOCK = 256 * 1024;

/** The bytes that one storage key covers. */
const KEY_BLOCK = 2048;

/** How many bytes move in the time of one instruction. */
const BYTES_PER_INSTRUCTION = 16;

const OPERATIONS: Readonly<Record<number, Operation | "sense" | undefined>> = {
  [COMMAND.sense]: "sense",
  [COMMAND.readReverse]: "read",
  [COMMAND.write]: "write",
  [COMMAND.erase]: "erase",
  [COMMAND.read]: "read",
  [COMMAND.writeControl]: "control",
};

const RCA_CODES = "RCA's codes are 03 write, 05 read and 07 control";

const CHECKS = CHANNEL_STATUS.incorrectLength | CHANNEL_STATUS.programCheck | CHANNEL_STATUS.protectionCheck;

export class ChannelProgram {
  readonly device: Device;
  // The channel registers.
  nextCcw: number;
  command = 0;
  address = 0;
  flags = 0;
  count = 0;
  channelStatus = 0;
  deviceByte = 0;
  /** What gave rise to a program or protection check. */
  check: string | undefined;

  readonly #host: ChannelHost;
  readonly #addressMask: number;
  readonly #key: number;
  #effort = 0;

  /** Reads the channel address word and the first command word; `check` tells if either is bad. */
  constructor(host: ChannelHost, addressBits: number, device: Device) {
    this.device = device;
    this.#host = host;
    this.#addressMask = 2 ** addressBits - 1;
    this.#key = host.memory[CHANNEL_ADDRESS_WORD] >> 4;
    this.nextCcw = readUnsigned(host.memory, CHANNEL_ADDRESS_WORD + 1, 3) & this.#addressMask;
    this.#fetchCommand();
  }

  /** Whether the end is one that the program should look into. */
  get unusual(): boolean {
    return (
      (this.channelStatus & CHECKS) !== 0 || (this.deviceByte & (STATUS.secondaryIndicator | STATUS.inoperable)) !== 0
    );
  }

  /** An inoperable device accepts Sense, and nothing else. */
  get refused(): boolean {
    return this.command !== COMMAND.sense && !this.device.operable;
  }

  /** Carries out the command in hand, and gives the time that it takes; nothing if the device is not ready for it. */
  execute(): number | undefined {
    const { device } = this;
    const operation = OPERATIONS[this.command];
    if (operation !== "sense" && operation !== undefined && !device.ready(operation)) return undefined;
    this.#effort = 0;
    this.#notePci();
    if (operation === "sense") this.#store(Uint8Array.of(device.sense), 1);
    else if (operation === "read") this.#read(this.command === COMMAND.readReverse);
    else if (operation === "control") this.#control();
    else this.#write(operation === "erase");

    const lengthMatters = !(this.flags & FLAG.suppressLength) || this.flags & FLAG.chainData;
    if (this.count > 0 && lengthMatters && !this.check) this.channelStatus |= CHANNEL_STATUS.incorrectLength;
    if (operation === "sense") this.deviceByte = STATUS.deviceEnd | (device.operable ? 0 : STATUS.inoperable);
    else this.deviceByte = STATUS.deviceEnd | (device.sense === 0 ? 0 : STATUS.secondaryIndicator);
    return device.latency + Math.floor(this.#effort);
  }

  /** Takes up the next command of a chain. False if the program ends here. */
  chain(): boolean {
    if ((this.flags & (FLAG.chainCommand | FLAG.chainData)) !== FLAG.chainCommand || this.unusual) return false;
    if (!this.#fetchCommand()) return false;
    if (this.refused) this.deviceByte = STATUS.inoperable;
    return !this.refused;
  }

  #read(reverse: boolean): void {
    const block = this.device.read(reverse);
    this.#store(block, reverse ? -1 : 1);
  }

  #control(): void {
    if (!this.#isInMemory(this.address, 1)) return;
    this.device.control(this.#host.memory[this.address]);
    this.#moved(1, 1);
  }

  #write(erase: boolean): void {
    const parts: Uint8Array[] = [];
    let length = 0;
    do {
      if (!erase && !this.#isInMemory(this.address, this.count)) return;
      parts.push(this.#host.memory.subarray(this.address, this.address + this.count));
      length += this.count;
      this.#moved(this.count, 1);
      if (length > LONGEST_CHAINED_BLOCK) this.#fail("data chaining has made a block of more than 256 KiB");
    } while (!this.check && this.#chainData());
    if (this.check) return;
    if (erase) this.device.erase(length);
    else this.device.write(parts.length === 1 ? parts[0] : joinBytes(parts));
  }

  /** In reverse the block arrives last byte first, and fills memory downward. */
  #store(block: Uint8Array, direction: 1 | -1): void {
    for (let done = 0; done < block.length; ) {
      const length = Math.min(this.count, block.length - done);
      const from = direction > 0 ? done : block.length - done - length;
      const to = direction > 0 ? this.address : this.address - length + 1;
      if (!(this.flags & FLAG.skip)) {
        if (!this.#isInMemory(to, length) || !this.#isUnprotected(to, length)) return;
        this.#host.willStore(to, length);
        this.#host.memory.set(block.subarray(from, from + length), to);
      }
      this.#moved(length, direction);
      done += length;
      if (this.count > 0 || !this.#chainData()) return;
    }
  }

  #moved(length: number, direction: 1 | -1): void {
    this.address = (this.address + direction * length) & this.#addressMask;
    this.count -= length;
    this.#effort += length / BYTES_PER_INSTRUCTION;
  }

  /** The new word's command is ignored. */
  #chainData(): boolean {
    if (!(this.flags & FLAG.chainData) || this.#fetch() === undefined) return false;
    this.#notePci();
    this.#effort++;
    return true;
  }

  #fetchCommand(): boolean {
    const ccw = this.#fetch();
    if (ccw === undefined) return false;
    this.command = ccw.command;
    if (OPERATIONS[ccw.command] !== undefined) return true;
    const at = hexTerm(this.nextCcw - CCW_LENGTH);
    return this.#fail(
      `the command word at ${at} has the command ${hexTerm(ccw.command, 2)}, which does not exist; ${RCA_CODES}`,
    );
  }

  #fetch(): Ccw | undefined {
    let ccw = this.#nextWord();
    if (ccw?.command === COMMAND.transferInChannel) {
      this.nextCcw = ccw.address & this.#addressMask;
      ccw = this.#nextWord();
    }
    if (ccw?.command === COMMAND.transferInChannel) this.#fail("one Transfer in Channel leads to another");
    if (ccw === undefined || this.check) return undefined;
    this.address = ccw.address & this.#addressMask;
    this.flags = ccw.flags;
    this.count = ccw.count;
    return ccw;
  }

  #nextWord(): Ccw | undefined {
    const at = this.nextCcw;
    if (at % CCW_LENGTH !== 0) this.#fail(`the command word at ${hexTerm(at)} is not on a doubleword boundary`);
    if (this.check || !this.#isInMemory(at, CCW_LENGTH)) return undefined;
    this.nextCcw = (at + CCW_LENGTH) & this.#addressMask;
    return readCcw(this.#host.memory, at);
  }

  #notePci(): void {
    if (this.flags & FLAG.pci) this.channelStatus |= CHANNEL_STATUS.pci;
  }

  #isInMemory(address: number, length: number): boolean {
    if (address >= 0 && address + length <= this.#host.memory.length) return true;
    return this.#fail("the channel program reaches outside memory");
  }

  #isUnprotected(address: number, length: number): boolean {
    for (let at = address; at < address + length; at += KEY_BLOCK - (at % KEY_BLOCK)) {
      if (!this.#host.mayStore(this.#key, at)) {
        return this.#fail(`key ${this.#key} may not store at ${hexTerm(at)}`, CHANNEL_STATUS.protectionCheck);
      }
    }
    return true;
  }

  #fail(cause: string, status: number = CHANNEL_STATUS.programCheck): false {
    this.channelStatus |= status;
    this.check = cause;
    return false;
  }
}
