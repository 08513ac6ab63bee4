// A fixed-column record, described once for its reader, its punch and its explanation.
// Columns are given as the manuals print them: from 1, both ends included.
import { readUnsigned, writeUnsigned } from "../codes/binary.js";
import { ebcdicCode, fromEbcdic, graphics, SPACE, toEbcdic } from "../codes/ebcdic.js";
import { hexBytes } from "../codes/hex.js";
import { Fault, type Place } from "../diagnostics/report.js";
import { CARD_COLUMNS } from "./card.js";

/** What a field's columns should have held. */
class Unreadable {
  constructor(readonly expected: string) {}
}

export interface Field<T> {
  readonly from: number;
  readonly to: number;
  /** What the field holds, in a few words that fit a message: "assembled address". */
  readonly meaning: string;
  /** The field's bytes begin at `start`. */
  read(record: Uint8Array, start: number): T | Unreadable;
  /** Returns false if the value does not fit. */
  write(record: Uint8Array, start: number, value: T): boolean;
  show(columns: Uint8Array): string;
}

/** A field of one record, for a person to read. */
export interface Explained {
  readonly from: number;
  readonly to: number;
  readonly meaning: string;
  readonly value: string;
}

export type Fields = Record<string, Field<unknown>>;
export type Values<F extends Fields> = { [Name in keyof F]: F[Name] extends Field<infer T> ? T : never };

export function columnRange({ from, to }: { readonly from: number; readonly to: number }): string {
  return from === to ? `column ${from}` : `columns ${from}-${to}`;
}

const STOCK_BYTES = 16_000;
let stock = new ArrayBuffer(0);
let stockUsed = 0;

/** Records are cut from a shared stock, since a buffer apiece costs more than all the punching. */
function copyOf(blank: Uint8Array): Uint8Array {
  if (stockUsed + blank.length > stock.byteLength) {
    stock = new ArrayBuffer(STOCK_BYTES);
    stockUsed = 0;
  }
  const record = new Uint8Array(stock, stockUsed, blank.length);
  record.set(blank);
  stockUsed += blank.length;
  return record;
}

export class Layout<F extends Fields> {
  readonly name: string;
  readonly fields: F;
  readonly length: number;
  readonly #names: string[];
  readonly #list: Field<unknown>[];
  readonly #blank: Uint8Array;
  readonly #markLength: number;

  /** `mark` is what every record of the kind begins with. */
  constructor(name: string, mark: string, fields: F, length: number = CARD_COLUMNS) {
    this.name = name;
    this.fields = fields;
    this.length = length;
    this.#names = Object.keys(fields);
    this.#list = Object.values(fields);
    this.#blank = toEbcdic(mark, length);
    this.#markLength = mark.length;
  }

  matches(record: Uint8Array): boolean {
    for (let i = 0; i < this.#markLength; i++) if (record[i] !== this.#blank[i]) return false;
    return true;
  }

  /** Throws a Fault at the first field that is not of its kind. `offset` finds an item within a longer record. */
  read(record: Uint8Array, at: Place, offset = 0): Values<F> {
    const values: Record<string, unknown> = {};
    for (let i = 0; i < this.#names.length; i++) {
      const field = this.#list[i];
      const value = field.read(record, offset + field.from - 1);
      if (value instanceof Unreadable) {
        const [from, to] = [offset + field.from, offset + field.to];
        const found = graphics(record.subarray(from - 1, to)).trimEnd();
        throw new Fault(
          { ...at, column: from, width: to - from + 1 },
          `${this.name}: the ${field.meaning} in ${columnRange({ from, to })} must be ${value.expected}, ` +
            (found === "" ? "but is blank" : `not '${found}'`),
        );
      }
      values[this.#names[i]] = value;
    }
    return values as Values<F>;
  }

  /** A record with its mark and nothing else. */
  blank(): Uint8Array {
    return copyOf(this.#blank);
  }

  /** Columns that are not named stay blank. Throws a Fault if a value is too wide. */
  punch(values: Partial<Values<F>>, record: Uint8Array = this.blank(), offset = 0): Uint8Array {
    for (let i = 0; i < this.#names.length; i++) {
      const field = this.#list[i];
      const value = values[this.#names[i]];
      if (value !== undefined && !field.write(record, offset + field.from - 1, value)) {
        throw new Fault(undefined, `${this.name}: the ${field.meaning} ${value} does not fit ${columnRange(field)}`);
      }
    }
    return record;
  }

  explain(record: Uint8Array, offset = 0): Explained[] {
    const mark = { from: 1, to: this.#markLength, meaning: "kind", value: this.name };
    const fields = this.#list.map(({ from, to, meaning, show }) => ({
      from: offset + from,
      to: offset + to,
      meaning,
      value: show(record.subarray(offset + from - 1, offset + to)),
    }));
    return this.#markLength > 0 ? [mark, ...fields] : fields;
  }
}

/** A binary field alone. For the cards that come by the thousand, this is much quicker than a record of values. */
export function numberIn(record: Uint8Array, { from, to }: Field<number>, offset = 0): number {
  let value = 0;
  for (let i = offset + from - 1; i < offset + to; i++) value = value * 256 + record[i];
  return value;
}

/** A field of characters alone, without its trailing blanks. */
export function textIn(record: Uint8Array, { from, to }: Pick<Field<string>, "from" | "to">, offset = 0): string {
  let end = offset + to;
  while (end >= offset + from && record[end - 1] === SPACE) end--;
  return fromEbcdic(record, offset + from - 1, end);
}

/** Writes a binary field alone, where the value is known to fit. */
export function setNumber(record: Uint8Array, { from, to }: Field<number>, value: number, offset = 0): void {
  for (let i = offset + to - 1, rest = value; i >= offset + from - 1; i--, rest >>= 8) record[i] = rest;
}

export function isBlank(record: Uint8Array, from = 0, to: number = record.length): boolean {
  for (let i = from; i < to; i++) if (record[i] !== SPACE) return false;
  return true;
}

const showText = (columns: Uint8Array): string => graphics(columns).trimEnd();

/** A binary number, high byte first. */
export function unsigned(from: number, to: number, meaning: string): Field<number> {
  const width = to - from + 1;
  const limit = 256 ** width;
  return {
    from,
    to,
    meaning,
    read: (record, start) => readUnsigned(record, start, width),
    write(record, start, value) {
      writeUnsigned(record, start, width, value);
      return value >= 0 && value < limit;
    },
    show: (columns) => hexBytes(columns),
  };
}

/** Text, left justified and filled with spaces. */
export function characters(from: number, to: number, meaning: string): Field<string> {
  const width = to - from + 1;
  return {
    from,
    to,
    meaning,
    read: (record, start) => textIn(record, { from: 1, to: width }, start),
    write(record, start, value) {
      for (let i = 0; i < width; i++) {
        const code = i < value.length ? ebcdicCode(value.charCodeAt(i)) : SPACE;
        if (code < 0) return false;
        record[start + i] = code;
      }
      return value.length <= width;
    },
    show: showText,
  };
}

/** Any bytes. Fewer than the field holds leave the rest blank. */
export function bytes(from: number, to: number, meaning: string): Field<Uint8Array> {
  const width = to - from + 1;
  return {
    from,
    to,
    meaning,
    read: (record, start) => record.subarray(start, start + width),
    write(record, start, value) {
      if (value.length <= width) record.set(value, start);
      return value.length <= width;
    },
    show: (columns) => hexBytes(columns, 4),
  };
}

const DIGITS = toEbcdic("0123456789ABCDEF");

/** A number written out in digits, with leading zeros. */
export function digits(from: number, to: number, meaning: string, radix: 10 | 16 = 10): Field<number> {
  const width = to - from + 1;
  const text = characters(from, to, meaning);
  const pattern = radix === 10 ? /^\d+$/ : /^[\dA-F]+$/i;
  const kind = radix === 10 ? "decimal" : "hexadecimal";
  return {
    ...text,
    read(record, start) {
      const found = fromEbcdic(record, start, start + width);
      if (!pattern.test(found)) return new Unreadable(width === 1 ? `a ${kind} digit` : `${width} ${kind} digits`);
      return Number.parseInt(found, radix);
    },
    write(record, start, value) {
      let rest = value;
      for (let i = width - 1; i >= 0; i--, rest = (rest - (rest % radix)) / radix)
        record[start + i] = DIGITS[rest % radix];
      return value >= 0 && rest === 0;
    },
  };
}

/** The field, or undefined where its columns are blank. */
export function optional<T>(field: Field<T>): Field<T | undefined> {
  const width = field.to - field.from + 1;
  return {
    ...field,
    read: (record, start) => (isBlank(record, start, start + width) ? undefined : field.read(record, start)),
    write: (record, start, value) => value === undefined || field.write(record, start, value),
    show: (columns) => (isBlank(columns) ? "" : field.show(columns)),
  };
}
