// Hexadecimal floating point: a sign bit, a power of 16 in excess-64, and a fraction.

const BIAS = 64;

/** An exact number: the magnitude is `numerator / denominator`. */
export interface Ratio {
  readonly negative: boolean;
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** The nearest whole number; a half goes up. */
export function roundRatio(numerator: bigint, denominator: bigint): bigint {
  return (2n * numerator + denominator) / (2n * denominator);
}

/**
 * The number in `length` bytes, rounded, and normalized but for `scale` leading zero digits.
 * Undefined if the exponent does not fit.
 */
export function toHexFloat({ negative, numerator, denominator }: Ratio, length: number, scale = 0): bigint | undefined {
  const digits = 2 * (length - 1);
  const sign = negative ? 0x80n << BigInt(4 * digits) : 0n;
  if (numerator === 0n) return sign;
  const scaled = (power: number): [bigint, bigint] =>
    power >= 0 ? [numerator << BigInt(4 * power), denominator] : [numerator, denominator << BigInt(-4 * power)];
  const isBelowOne = ([above, below]: bigint[]): boolean => above < below;
  let exponent = numerator.toString(16).length - denominator.toString(16).length;
  if (!isBelowOne(scaled(-exponent))) exponent++;
  exponent += scale;
  let fraction = roundRatio(...scaled(digits - exponent));
  if (digits > 0 && fraction >> BigInt(4 * (digits - scale)) > 0n) {
    fraction >>= 4n;
    exponent++;
  }
  if (exponent < -BIAS || exponent >= BIAS) return undefined;
  return sign | (BigInt(exponent + BIAS) << BigInt(4 * digits)) | (digits > 0 ? fraction : 0n);
}
