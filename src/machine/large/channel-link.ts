// What the 70/35-55 processor and its channels know of each other. Time counts instructions, and moves on while idle.

export interface ChannelHost {
  readonly memory: Uint8Array;
  /** All 128 words. The channels keep their registers here. */
  readonly scratchPad: Int32Array;
  readonly now: number;
  /** Whether a channel program with this key may store at the address. */
  mayStore(key: number, address: number): boolean;
  /** Called before a channel changes memory. */
  willStore(address: number, length: number): void;
  /** Sets or clears the interrupt flag of a channel: 0 the multiplexor, then the selectors. */
  flagChannel(channel: number, pending: boolean): void;
  /** Whether the interrupt mask of any of the four states permits the channel's interrupt. */
  permitsChannel(channel: number): boolean;
  /** A device is not ready: the run is to come back as "waiting" once the instruction or `advance` in hand is done. */
  waitForOperator(): void;
}

/** Each instruction takes its operand address and gives the condition code. */
export interface ChannelLink {
  startDevice(address: number): number;
  testDevice(address: number): number;
  haltDevice(address: number): number;
  checkChannel(address: number): number;
  /** The time at which `advance` next has work; Infinity if no operation is under way. Any call may change it. */
  readonly nextEvent: number;
  advance(): void;
  /** The processor has cleared the channel's flag and is taking its interrupt. */
  interruptTaken(channel: number): void;
}
