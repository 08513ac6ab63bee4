// The registers as the operator and the debugger see them.
import type { Model } from "../../isa/models.js";
import type { ProcessorState } from "../processor.js";
import { type Core, RESERVED } from "./core.js";

interface NamedRegister {
  readonly name: string;
  readonly bits: number;
  readonly get: () => number;
  readonly set: (value: number) => void;
}

/** P1 and P2 share all but the condition code, which P1 keeps in memory while P2 runs. */
export function namedRegisters(core: Core, model: Model, state: ProcessorState): NamedRegister[] {
  if (state !== "P1" && state !== "P2") return [];
  const general = Array.from({ length: model.baseRegisters ? 16 : 0 }, (_, i) => field(`R${i}`, 32, core.registers, i));
  return [
    ...general,
    state === "P1" && core.state === "P2" ? savedConditionCode(core) : field("CC", 2, core, "conditionCode"),
    counter("P1", core, RESERVED.p1Counter),
    counter("P2", core, RESERVED.p2Counter),
    field("MASK", 16, core, "interruptMask"),
  ];
}

function field<Key extends PropertyKey>(
  name: string,
  bits: number,
  holder: Record<Key, number>,
  key: Key,
): NamedRegister {
  const set = (value: number): void => {
    holder[key] = value;
  };
  return { name, bits, get: () => holder[key], set };
}

function savedConditionCode({ memory }: Core): NamedRegister {
  const place: number = RESERVED.savedConditionCode;
  return { ...field("CC", 2, memory, place), get: () => memory[place] & 3 };
}

function counter(name: string, core: Core, place: number): NamedRegister {
  return { name, bits: 16, get: () => core.halfword(place), set: (value) => core.setHalfword(place, value) };
}
