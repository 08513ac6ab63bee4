// What an I/O Define card says, and how the Device Correspondence Table keeps it: appendix A of the 70/15
// Programming System Information Manual (70-15-501).

/** By their codes, 0 to 9. */
export const DEVICE_TYPES = [
  "data exchange control",
  "magnetic tape",
  "card reader",
  "card punch",
  "paper tape reader",
  "paper tape punch",
  "printer",
  "typewriter",
  "card reader/punch",
  "communications",
] as const;

export type DeviceType = (typeof DEVICE_TYPES)[number];

export interface DeviceAssignment {
  readonly logical: number;
  readonly trunk: number;
  readonly unit: number;
  readonly alternateTrunk: number;
  readonly type: DeviceType;
  /** The control byte of a 7-track tape station; 0 for a 9-track one and for every other device. */
  readonly mode: number;
}

/** Table 4: three densities, each with five sound settings of parity, pack/unpack and translator. */
export const TAPE_MODES: readonly number[] = [0xc0, 0x80, 0x40].flatMap((density) =>
  [0x30, 0x28, 0x20, 0x08, 0x00].map((setting) => density | setting),
);

const standard = (logical: number, type: DeviceType, trunk: number, unit: number): DeviceAssignment => ({
  logical,
  trunk,
  unit,
  alternateTrunk: trunk,
  type,
  mode: 0,
});

/** By logical number. The manual fixes the types; the trunks and units are ours. */
export const STANDARD_ASSIGNMENT: readonly DeviceAssignment[] = [
  standard(0, "card reader", 0, 1),
  ...[1, 2, 3, 4, 5, 6, 7].map((logical) => standard(logical, "magnetic tape", 1, logical)),
  standard(8, "card punch", 0, 2),
  standard(9, "printer", 0, 3),
];

/** The device's three bytes in the Device Correspondence Table. */
export function tableEntry({ trunk, unit, alternateTrunk, type, mode }: DeviceAssignment): Uint8Array {
  return Uint8Array.of((trunk << 4) | unit, (alternateTrunk << 4) | DEVICE_TYPES.indexOf(type), mode);
}
