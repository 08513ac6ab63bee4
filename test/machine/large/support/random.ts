/** Xorshift. Recorded answers depend on the very numbers, so they come from here and not from a library. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const word = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  };
  const below = (limit: number) => Math.floor(((word() >>> 0) / 2 ** 32) * limit);
  return {
    word,
    below,
    chance: (percent: number) => below(100) < percent,
    pick: <T>(choices: readonly T[]) => choices[below(choices.length)],
    bytes: (length: number) => new Uint8Array(length).map(() => word() >> 8),
  };
}

export type Random = ReturnType<typeof seeded>;
