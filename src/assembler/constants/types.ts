// The thirteen types of constant.

export interface ConstantType {
  readonly letter: string;
  readonly family: "character" | "digits" | "decimal" | "fixed" | "float" | "address";
  /** In bytes, and the boundary too. Without one, each value is as long as it needs to be. */
  readonly length?: number;
  readonly longest: number;
  /** The bytes that so many digits need. */
  readonly needs?: (digits: number) => number;
  /** The T' attribute when a length is given, if that changes it. */
  readonly withLength?: string;
  /** Matches as much of a quoted value as is right. */
  readonly form?: RegExp;
  /** What a value must be, for messages. */
  readonly digits?: string;
}

const DECIMAL = { family: "decimal", longest: 16, form: /^[+-]?\d*\.?\d*/, digits: "a decimal number" } as const;
const NUMBER = { longest: 8, form: /^[+-]?\d*\.?\d*(?:E[+-]?\d+)?/i, digits: "a decimal number" } as const;
const ADDRESS = { family: "address", withLength: "R" } as const;

// biome-ignore format: a table
const TYPES: readonly ConstantType[] = [
  { letter: "C", family: "character", longest: 256 },
  { letter: "X", family: "digits", longest: 256, needs: (n) => (n + 1) >> 1,
    form: /^[\dA-F]*/i, digits: "a hexadecimal number" },
  { letter: "B", family: "digits", longest: 256, needs: (n) => (n + 7) >> 3,
    form: /^[01]*/, digits: "a binary number" },
  { letter: "P", ...DECIMAL, needs: (n) => (n >> 1) + 1 },
  { letter: "Z", ...DECIMAL, needs: (n) => n },
  { letter: "F", ...NUMBER, family: "fixed", length: 4, withLength: "G" },
  { letter: "H", ...NUMBER, family: "fixed", length: 2, withLength: "G" },
  { letter: "E", ...NUMBER, family: "float", length: 4, withLength: "K" },
  { letter: "D", ...NUMBER, family: "float", length: 8, withLength: "K" },
  { letter: "A", ...ADDRESS, length: 4, longest: 4 },
  { letter: "Y", ...ADDRESS, length: 2, longest: 2 },
  { letter: "S", ...ADDRESS, length: 2, longest: 2 },
  { letter: "V", ...ADDRESS, length: 4, longest: 4 },
];

export const CONSTANT_TYPES: ReadonlyMap<string, ConstantType> = new Map(TYPES.map((type) => [type.letter, type]));

/** DS may reserve this much with one C or X. */
export const LONGEST_AREA = 65_535;
