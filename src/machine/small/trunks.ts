// The input/output instructions. Data moves at once; what takes time is the termination, which the 70/25 must be
// told of by an interrupt, a Post Status or a Sense before its trunk takes another operation.
import type { Model } from "../../isa/models.js";
import { type Device, type Devices, type Operation, SENSE, STATUS } from "../device.js";
import { type Core, type Handler, type Handlers, type Outcome, RESERVED } from "./core.js";

const ACCEPTED = 0;
const INOPERABLE = 1;
const INTERRUPT_PENDING = 2;

interface Trunk {
  /** Trunk and unit of the last operation. */
  deviceAddress: number;
  /** The address at which that operation would have moved its next byte. */
  finalAddress: number;
  deviceByte: number;
  /** The count of instructions at which it ends; none once the program has been told. */
  due?: number;
  /** Trunk and unit of a device whose interrupt button was pressed. */
  request?: number;
}

/** Moves the data, and gives the final address. */
type Transfer = (core: Core, device: Device, s1: number, s2: number) => number;

const span = (core: Core, lowest: number, highest: number): number => ((highest - lowest) & core.top) + 1;

const readForward: Transfer = (core, device, first, last) => {
  const bytes = device.read(false).subarray(0, span(core, first, last));
  core.store(first, bytes);
  return first + bytes.length;
};

const readReverse: Transfer = (core, device, highest, lowest) => {
  const bytes = device.read(true).subarray(-span(core, lowest, highest));
  core.store(highest - bytes.length + 1, bytes);
  return highest - bytes.length;
};

const write: Transfer = (core, device, first, last) => {
  device.write(core.fetch(first, span(core, first, last)));
  return last + 1;
};

const erase: Transfer = (core, device, first, last) => {
  device.erase(span(core, first, last));
  return last + 1;
};

const writeControl: Transfer = (core, device, address) => {
  device.control(core.byte(address));
  return address + 1;
};

export class Trunks {
  private readonly trunks: Trunk[];
  /** The 70/15 has no termination interrupts. */
  private readonly terminations: boolean;

  constructor(
    private readonly core: Core,
    model: Model,
    private readonly devices: Devices,
  ) {
    this.terminations = model.number === 25;
    this.trunks = Array.from({ length: model.highestTrunk + 1 }, (_, trunk) => ({
      deviceAddress: trunk << 4,
      finalAddress: 0,
      deviceByte: 0,
    }));
  }

  handlers(): Handlers {
    return {
      RDF: this.starter("read", readForward),
      RDA: this.starter("read", readForward),
      RDR: this.starter("read", readReverse),
      WR: this.starter("write", write),
      WRA: this.starter("write", write),
      WRE: this.starter("erase", erase),
      WRC: this.starter("control", writeControl),
      IOS: (_core, deviceAddress, area) => this.sense(deviceAddress, area),
      PS: (_core, deviceAddress) => this.postStatus(deviceAddress),
    };
  }

  request(deviceAddress: number): void {
    const trunk = this.trunks[deviceAddress >> 4];
    if (trunk !== undefined) trunk.request = deviceAddress;
  }

  /** Ends every operation that is under way. */
  settle(): void {
    for (const trunk of this.trunks) if (trunk.due !== undefined) trunk.due = 0;
  }

  /** If a permitted trunk wants an interrupt, says which device and why in reserved memory. The lowest goes first. */
  takeInterrupt(): boolean {
    const { core } = this;
    for (const [number, trunk] of this.trunks.entries()) {
      if ((core.interruptMask & (1 << number)) === 0) continue;
      if (trunk.due !== undefined && trunk.due <= core.executed) {
        this.post(trunk);
        core.store(RESERVED.deviceByte, [trunk.deviceByte, trunk.deviceAddress]);
        return true;
      }
      if (trunk.request !== undefined) {
        core.store(RESERVED.deviceByte, [STATUS.request, trunk.request]);
        trunk.request = undefined;
        return true;
      }
    }
    return false;
  }

  private starter(operation: Operation, transfer: Transfer): Handler {
    return (core, deviceAddress, s1, s2) => {
      const trunk = this.trunks[deviceAddress >> 4];
      if (trunk?.due !== undefined) {
        trunk.due = 0; // The processor waits for the end of the last operation, and finds it unattended.
        core.conditionCode = INTERRUPT_PENDING;
        return "trunk busy";
      }
      const device = this.device(deviceAddress);
      if (!device?.operable) {
        if (trunk !== undefined) Object.assign(trunk, { deviceAddress, deviceByte: STATUS.inoperable });
        return this.answer(INOPERABLE);
      }
      if (!device.ready(operation)) return "waiting";
      trunk.finalAddress = transfer(core, device, s1, s2) & core.top;
      trunk.deviceAddress = deviceAddress;
      trunk.deviceByte = endingStatus(device);
      if (this.terminations) trunk.due = core.executed + device.latency;
      return this.answer(ACCEPTED);
    };
  }

  private sense(deviceAddress: number, area: number): Outcome {
    const device = this.device(deviceAddress);
    if (device === undefined) return this.answer(INOPERABLE);
    const trunk = this.trunks[deviceAddress >> 4];
    if (trunk.deviceAddress === deviceAddress) trunk.due = undefined;
    this.core.store(area, [device.sense]);
    return this.answer(ACCEPTED);
  }

  private postStatus(deviceAddress: number): Outcome {
    const trunk = this.trunks[deviceAddress >> 4];
    if (trunk === undefined) return this.answer(INOPERABLE);
    this.post(trunk);
    return this.answer(ACCEPTED);
  }

  private post(trunk: Trunk): void {
    const { finalAddress, deviceByte, deviceAddress } = trunk;
    const place = RESERVED.trunkStatus + 4 * (deviceAddress >> 4);
    this.core.store(place, [finalAddress >> 8, finalAddress, deviceByte, deviceAddress]);
    trunk.due = undefined;
  }

  private device(deviceAddress: number): Device | undefined {
    const trunk = deviceAddress >> 4;
    return trunk < this.trunks.length ? this.devices(trunk, deviceAddress & 15) : undefined;
  }

  private answer(conditionCode: number): Outcome {
    this.core.conditionCode = conditionCode;
    return undefined;
  }
}

function endingStatus({ sense }: Device): number {
  const unusual = sense === 0 ? 0 : STATUS.secondaryIndicator;
  const illegal = sense & SENSE.illegalOperation ? STATUS.lowBit : 0;
  return STATUS.termination | STATUS.deviceEnd | unusual | illegal;
}
