// Faults that a user asks for, so that a program's recovery can be tried.
import { Fault } from "../../diagnostics/report.js";
import { listed } from "../../diagnostics/words.js";
import type { DeviceFault } from "./peripheral.js";

const DEVICE_NAMES = ["reader", "punch", "printer", "typewriter", "paper-reader", "paper-punch"] as const;

/** Also the name of the device's flag, where it has one. */
export type DeviceName = (typeof DEVICE_NAMES)[number];

/** The device goes by its name or its logical number. */
export type InjectedFault = DeviceFault & { readonly device: DeviceName | number };

const SETTINGS = new Map([
  ["inoperable", ["at"]],
  ["parity", ["at", "tries"]],
  ["protected", []],
]);

/** Reads `DEVICE=KIND[,at=N][,tries=K]`. */
export function parseFault(text: string): InjectedFault {
  const [, name, rest] = /^([^=]*)=(.*)$/.exec(text.toLowerCase()) ?? [];
  if (name === undefined) throw new Fault(undefined, "write a fault as DEVICE=KIND, as in 1=parity,at=3,tries=2");
  const device = /^0?\d$/.test(name) ? Number(name) : DEVICE_NAMES.find((known) => known === name);
  if (device === undefined) {
    throw new Fault(undefined, `the device is a logical number from 0 to 9, ${listed(DEVICE_NAMES, "or")}`);
  }
  const [kind, ...settings] = rest.split(",");
  const allowed = SETTINGS.get(kind);
  if (allowed === undefined) throw new Fault(undefined, `the kinds of fault are ${listed([...SETTINGS.keys()])}`);
  const values: Record<string, number> = { at: 1, tries: 1 };
  for (const setting of settings) {
    const [, key, value] = /^(\w+)=([1-9]\d{0,14})$/.exec(setting) ?? [];
    if (!allowed.includes(key)) {
      const forms = listed(allowed.map((word) => `${word}=N`));
      throw new Fault(undefined, `${kind} takes ${forms === "" ? "no setting" : `${forms}, where N is 1 or more`}`);
    }
    values[key] = Number(value);
  }
  if (kind === "parity") return { device, kind, at: values.at, tries: values.tries };
  if (kind === "inoperable") return { device, kind, at: values.at };
  if (typeof device !== "number") throw new Fault(undefined, "only a tape can be protected; give its logical number");
  return { device, kind: "protected" };
}
