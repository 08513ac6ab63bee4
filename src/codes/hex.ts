/** Upper-case hexadecimal of at least `digits` digits. A negative number shows as its 32-bit complement. */
export function hex(value: number | bigint, digits = 1): string {
  const unsigned = typeof value === "number" && value < 0 ? value >>> 0 : value;
  return unsigned.toString(16).toUpperCase().padStart(digits, "0");
}

/** `X'1F00'`, as messages write a number. */
export function hexTerm(value: number, digits = 1): string {
  return `X'${hex(value, digits)}'`;
}

/** Two digits a byte, with a blank after every `group` bytes. */
export function hexBytes(bytes: Uint8Array, group = 0): string {
  let text = "";
  for (let i = 0; i < bytes.length; i++) text += (i > 0 && i % group === 0 ? " " : "") + hex(bytes[i], 2);
  return text;
}

/** Reads pairs of digits that the caller has checked. Blanks are passed over. */
export function parseHexBytes(text: string): Uint8Array {
  const digits = text.replace(/\s/g, "");
  const bytes = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}

/** Reads a number as users type an address: 4096, 0x1000 or X'1000'. */
export function parseNumber(text: string): number | undefined {
  const [, decimal, prefixed, quoted] = /^(?:(\d{1,15})|0x([\da-f]{1,12})|x'([\da-f]{1,12})')$/i.exec(text) ?? [];
  if (decimal !== undefined) return Number(decimal);
  const digits = prefixed ?? quoted;
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}
