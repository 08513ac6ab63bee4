// The decoder within unbzip2-stream, which needs neither streams nor Node.
declare module "unbzip2-stream/lib/bzip2.js" {
  const bzip2: {
    /** Returns the size of the stream's blocks, in hundreds of thousands. */
    header(bits: (count: number) => number): number;
    /** Decodes one block. Returns the running checksum, or null at the end of the stream. */
    decompress(
      bits: (count: number) => number,
      put: (byte: number) => void,
      work: Int32Array,
      workSize: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}

declare module "unbzip2-stream/lib/bit_iterator.js" {
  export default function bitIterator(more: () => Uint8Array): (count: number) => number;
}
