// The grammars see only the kinds of a field's tokens, its shape. Their trees refer to tokens by position, so that one
// tree serves every field of that shape.

/** Tokens `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface ShapeToken extends Span {
  readonly type: string;
  readonly value: string;
}

let kinds: string[] = [];
let position = 0;

/** Gives nearley the tokens of a shape: their kinds, a blank between each two. */
export const shapeLexer = {
  reset(shape: string): void {
    kinds = shape === "" ? [] : shape.split(" ");
    position = 0;
  },
  next(): ShapeToken | undefined {
    while (kinds[position] === "blank") position++;
    if (position === kinds.length) return undefined;
    const from = position++;
    return { type: kinds[from], value: kinds[from], from, to: position };
  },
  has: (_kind: string): boolean => true,
  save: (): { line: number } => ({ line: 1 }),
  formatError: (): string => "",
};
