// Why a job is not running, and the words for it.
import { graphics } from "../codes/ebcdic.js";
import { hexTerm } from "../codes/hex.js";
import type { Device } from "../machine/device.js";
import type { Installation } from "../machine/devices/installation.js";
import type { Stop } from "../machine/processor.js";
import { haltMeaning } from "../machine/small/halts.js";

export interface AbnormalStop {
  readonly kind: "abnormal";
  readonly reason: "interrupt" | "halt" | "idle" | "device" | "instruction limit" | "cancelled";
  /** In a word or two, such as "data error". */
  readonly cause: string;
  readonly detail?: string;
  readonly advice?: string;
  /** Of the instruction concerned. */
  readonly address: number;
}

export type Pause =
  /** The loader has passed control, and the instruction at the counter has not run. */
  | { readonly kind: "entered"; readonly by: "execute" | "xfr" | "start" }
  | { readonly kind: "breakpoint" }
  /** The store observer asked for it, during the instruction at `address`. */
  | { readonly kind: "stored"; readonly address: number }
  /** The program is reading the typewriter, and no line has been typed. */
  | { readonly kind: "typing" }
  | { readonly kind: "ended" }
  /** The loader has reported an error. */
  | { readonly kind: "failed" }
  | AbnormalStop;

export function processorStop(
  stop: Extract<Stop, { kind: "halt" | "idle" | "interrupt" }>,
  memory: Uint8Array,
): AbnormalStop {
  const common = { kind: "abnormal", reason: stop.kind, address: stop.address } as const;
  switch (stop.kind) {
    case "interrupt":
      return { ...common, cause: stop.cause, detail: stop.detail };
    case "idle":
      return (
        iocsStop(stop.address, memory) ?? {
          ...common,
          cause: "idle",
          detail: "nothing is pending that could interrupt",
          advice: stop.masked && `the ${stop.masked} interrupt has its flag set, but this state's IMR masks it`,
        }
      );
    case "halt":
      return {
        ...common,
        cause: `halt ${hexTerm(stop.code, 2)} in the M register`,
        detail: haltMeaning(stop.code, memory) ?? "the code is the program's own",
      };
  }
}

/** The IDL and the message behind it, in decks/library/35-55/iocs.asm. */
const IOCS_STOP = { messageAt: 4, end: 41 } as const;

/** The 70/35-55 have no halt, so their IOCS gives up by typing a message and idling. */
function iocsStop(address: number, memory: Uint8Array): AbnormalStop | undefined {
  const message = graphics(memory.subarray(address + IOCS_STOP.messageAt, address + IOCS_STOP.end));
  const [, device, trouble] = /^IOCS: DEVICE (..): (.*?) *$/.exec(message) ?? [];
  if (trouble === undefined) return undefined;
  return {
    kind: "abnormal",
    reason: "device",
    address,
    cause: "IOCS stop",
    detail: `logical device ${device}: ${trouble.toLowerCase()}`,
    advice: trouble.startsWith("END OF") ? "give the device parameter area an abnormal return address" : undefined,
  };
}

const VERBS = { read: "read", write: "wrote to", erase: "erased", control: "gave an order to" } as const;

/** What a device that holds up the run is waiting for. Nothing, if none is. */
export function deviceStop({ all, named, stations }: Installation, address: number): Pause | undefined {
  const device = all.find(({ need }) => need !== undefined);
  const need = device?.need;
  if (device === undefined || need === undefined) return undefined;
  device.need = undefined;
  if (need.kind === "line") return { kind: "typing" };
  const common = { kind: "abnormal", reason: "device", address } as const;
  if (need.kind === "limit") return { ...common, cause: `runaway ${device.name}`, detail: need.message };

  const flag = Object.entries(named).find(([, own]) => own === device)?.[0];
  const logical = (stations as readonly Device[]).indexOf(device);
  return {
    ...common,
    cause: "device without a file",
    detail: `the program ${VERBS[need.operation]} ${flag ? "the " : ""}${device.name}, which has nothing attached`,
    advice: `attach a file with ${flag ? `--${flag} FILE` : `--tape ${logical}=FILE`}`,
  };
}
