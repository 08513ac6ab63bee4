// A peripheral device, as all five models see it. RCA's device manuals were not available: the standard device byte
// and the printer's control bytes are documented; the sense bits and the tape orders are ours.

/** The standard device byte. */
export const STATUS = {
  request: 0x80,
  termination: 0x40,
  deviceBusy: 0x20,
  controlBusy: 0x10,
  deviceEnd: 0x08,
  secondaryIndicator: 0x04,
  inoperable: 0x02,
  /** Illegal operation on the 70/15 and 70/25; status modifier on the others. */
  lowBit: 0x01,
} as const;

/** The sense byte. Any bit of it turns on the secondary indicator. */
export const SENSE = {
  parityError: 0x80,
  /** A tape mark was read or spaced over, or the cards, paper tape or typed input have run out. */
  endOfFile: 0x40,
  /** The tape is at its beginning, or past its end marker or its last block. */
  endOfTape: 0x20,
  writeProtected: 0x10,
  illegalOperation: 0x01,
} as const;

/** What a Write Control may tell a tape station. A byte with either top bit on is a 7-track mode from table 4. */
export const TAPE_ORDER = {
  rewind: 0x01,
  rewindAndDisconnect: 0x02,
  spaceBlock: 0x04,
  spaceFile: 0x05,
  backspaceBlock: 0x06,
  backspaceFile: 0x07,
  writeTapeMark: 0x13,
} as const;

export type Operation = "read" | "write" | "erase" | "control";

/** Each operation is done at once and replaces the sense byte; the channel decides when the program learns of it. */
export interface Device {
  /** "card reader", for messages. */
  readonly name: string;
  readonly operable: boolean;
  /** What was unusual about the last operation. */
  readonly sense: number;
  /** How many instructions' time an operation takes. */
  readonly latency: number;

  /**
   * Asked before each operation. False if the operator must act first: a line is not typed yet, the device has no
   * file, or a limit is reached. The operation is then not done, and the run comes back as "waiting".
   */
  ready(operation: Operation): boolean;
  /** The next card, block or line; empty if there is none. In reverse, the block before, still in its written order. */
  read(reverse: boolean): Uint8Array;
  /** The device copies what it keeps. */
  write(bytes: Uint8Array): void;
  erase(count: number): void;
  /** One order: a tape order, a stacker, or the printer control byte that governs the next line. */
  control(order: number): void;
}

/** Finds the device on a trunk or channel. The answer can change as the loader reads I/O Define cards. */
export type Devices = (trunk: number, unit: number) => Device | undefined;
