// Pack and Unpack, which are the same on all five models: they check nothing, and go right to left a byte at a time.

/** Memory whose addresses wrap around after `top`. */
export interface Storage {
  readonly memory: Uint8Array;
  readonly top: number;
  /** Unpacked digits then get the zone 5, not F. */
  readonly usascii?: boolean;
}

function swapHalves(byte: number): number {
  return (byte << 4) | (byte >> 4);
}

export function pack({ memory, top }: Storage, to: number, toLength: number, from: number, fromLength: number): void {
  let source = fromLength - 1;
  memory[(to + toLength - 1) & top] = swapHalves(memory[(from + source) & top]);
  for (let i = toLength - 2; i >= 0; i--) {
    const right = --source < 0 ? 0 : memory[(from + source) & top] & 15;
    const left = --source < 0 ? 0 : memory[(from + source) & top] << 4;
    memory[(to + i) & top] = left | right;
  }
}

export function unpack(storage: Storage, to: number, toLength: number, from: number, fromLength: number): void {
  const { memory, top } = storage;
  const zone = storage.usascii ? 0x50 : 0xf0;
  let source = fromLength - 1;
  memory[(to + toLength - 1) & top] = swapHalves(memory[(from + source) & top]);
  for (let i = toLength - 2; i >= 0; i -= 2) {
    const byte = --source < 0 ? 0 : memory[(from + source) & top];
    memory[(to + i) & top] = zone | (byte & 15);
    if (i > 0) memory[(to + i - 1) & top] = zone | (byte >> 4);
  }
}
