import { counted, grouped, printable } from "../../diagnostics/words.js";
import type { MappedFile, MappedVolume } from "./map.js";

const FORMAT_NAMES = {
  fixed: "fixed-length",
  variable: "variable-length",
  undefined: "undefined",
  decimal: "variable-length (D)",
  spanned: "spanned (S)",
};

/** The map for a person to read, a line at a time. */
export function* formatTapeMap(volumes: readonly MappedVolume[]): Generator<string> {
  for (const [i, volume] of volumes.entries()) {
    if (i > 0) yield "\n";
    for (const line of volumeLines(volume)) yield `${printable(line)}\n`;
  }
}

const indented = (line: string): string => `  ${line}`;
const facts = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(", ");

function* volumeLines(volume: MappedVolume): Generator<string> {
  const { tape, format, standard, serial, owner, files } = volume;
  const labelling = standard === "unlabelled" ? standard : `${standard} labels`;
  yield `${tape}: ${facts(`${format.toUpperCase()} image`, labelling, serial && `volume ${serial}`, owner && `owner ${owner.trim()}`)}`;
  yield* volume.labels.map(indented);
  for (const file of files) yield* ["", ...fileLines(file)];
  yield "";
  const totals = [
    counted(volume.blocks, "block"),
    counted(volume.tapeMarks, "tape mark"),
    counted(volume.bytes, "byte"),
  ];
  yield facts(counted(files.length, "file"), ...totals, volume.damaged && "then damage");
}

function fileLines(file: MappedFile): string[] {
  const { number, name, created = "", expires = "", checkpoints } = file;
  const dated = (what: string, date: string): string | false => date !== "" && `${what} ${date}`;
  const about = facts(name, dated("created", created), dated("expires", expires));
  const body = [
    ...file.header,
    blockLine(file),
    ...(checkpoints > 0 ? [`${counted(checkpoints, "checkpoint")}, passed over`] : []),
    ...file.trailer,
    ...(file.continued ? ["continued on the next volume"] : []),
  ];
  return [`File ${number}${about && `: ${about}`}`, ...body.map(indented)];
}

function blockLine(file: MappedFile): string {
  const { blocks, shortestBlock = 0, longestBlock = 0, recordLength } = file;
  if (blocks === 0)
    return file.header.length > 0 && file.trailer.length === 0 ? "no data blocks" : "null file: no data blocks";
  const sizes = (shortestBlock < longestBlock ? `${grouped(shortestBlock)} to ` : "") + counted(longestBlock, "byte");
  const records = `${FORMAT_NAMES[file.recordFormat]} records${recordLength ? ` of ${grouped(recordLength)}` : ""}`;
  const extent = `${counted(blocks, "block")} of ${sizes} from block ${file.firstBlock}, ${counted(file.bytes, "byte")} in all`;
  return `${extent}; ${records}${file.inferred ? " (inferred)" : ""}`;
}
