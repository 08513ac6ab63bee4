// The files of a set of volumes: joined across reels, and with the format of their records.
import { CARD_COLUMNS } from "../cards/card.js";
import type { Note, Report } from "../diagnostics/report.js";
import { type Code, FILE_LABEL, type FileLabel, FORMAT_LABEL } from "./labels.js";
import { isVariable, type RecordFormat, type RecordKind, withoutBlockLength } from "./records.js";
import { type Block, type FileSection, isContinued, type Volume } from "./volume.js";

export interface TapeFile {
  /** Its place in the set, from 1. */
  readonly number: number;
  readonly label?: FileLabel;
  readonly code: Code;
  readonly parts: readonly { readonly section: FileSection; readonly volume: Volume }[];
}

const SAME_ON_EVERY_VOLUME = ["name", "serial", "fileSequence"] as const;

/** A file that ends in EOV1 goes on with the first section of the next volume. */
export function joinVolumes(volumes: readonly Volume[]): TapeFile[] {
  const files: (TapeFile & { parts: TapeFile["parts"][number][] })[] = [];
  for (const volume of volumes) {
    for (const [i, section] of volume.sections.entries()) {
      const parts = files.at(-1)?.parts;
      if (i === 0 && parts && isContinued(parts[parts.length - 1].section)) parts.push({ section, volume });
      else {
        const code = volume.standard === "ANSI" ? "ascii" : "ebcdic";
        files.push({ number: files.length + 1, label: section.label, code, parts: [{ section, volume }] });
      }
    }
  }
  return files;
}

/** The volumes given for a file must be its own, and in order. */
export function checkJoins({ parts }: TapeFile, report: Report): void {
  for (let i = 1; i < parts.length; i++) {
    const [before, { label, at }] = [parts[i - 1].section, parts[i].section];
    if (!before.label) continue;
    const note = { message: `file ${before.label.name} is continued from here`, at: before.trailer[0].at };
    const wanted = Number(before.label.volumeSequence) + 1;
    const key = SAME_ON_EVERY_VOLUME.find((key) => label?.[key] !== before.label?.[key]);
    if (!label) report.error(at, "this is the wrong volume: it has no HDR1 label", note);
    else if (key) {
      const { meaning } = FILE_LABEL.fields[key];
      report.error(at, `this is the wrong volume: its ${meaning} is '${label[key]}', not '${before.label[key]}'`, note);
    } else if (Number(label.volumeSequence) !== wanted) {
      report.error(at, `this is volume ${Number(label.volumeSequence)} of the file, where ${wanted} is due`, note);
    }
  }
}

/** The file's first and last volumes must be among those given. */
export function checkComplete({ label, parts }: TapeFile, report: Report, ...notes: Note[]): void {
  const [first, last] = [parts[0], parts[parts.length - 1].section];
  const sequence = Number(label?.volumeSequence);
  if (sequence > 1 && first.section === first.volume.sections[0]) {
    report.error(
      first.section.at,
      `file ${label?.name} begins on an earlier volume: this is volume ${sequence}`,
      ...notes,
    );
  }
  if (isContinued(last)) report.error(last.trailer[0].at, "the file is continued on another volume", ...notes);
}

export function blocksOf({ parts }: TapeFile): readonly Block[] {
  return parts.length === 1 ? parts[0].section.blocks : parts.flatMap(({ section }) => section.blocks);
}

export interface FileFormat extends RecordFormat {
  readonly basis: "given" | "label" | "inferred";
  /** The records begin with ASA carriage control characters. */
  readonly asa?: boolean;
}

export interface FormatHints {
  readonly kind?: RecordKind;
  readonly length?: number;
  /** The record lengths to try, in order, when nothing says. */
  readonly likelyLengths?: readonly number[];
}

/** What the user says, else what HDR2 says, else what the blocks suggest: RCA's labels do not record the format. */
export function formatOf(
  file: TapeFile,
  { kind, length, likelyLengths = [CARD_COLUMNS] }: FormatHints = {},
): FileFormat {
  const labelled = labelledFormat(file);
  if (kind === "variable") return { ...labelled, kind: file.code === "ascii" ? "decimal" : kind, basis: "given" };
  if (kind === "undefined") return { kind, asa: labelled?.asa, basis: "given" };
  if (length !== undefined) return { ...labelled, kind: "fixed", length, basis: "given" };
  if (labelled && (kind === undefined || labelled.kind === kind)) return labelled;
  const blocks = blocksOf(file);
  if (kind === undefined && blocks.slice(0, 3).some(isVariable)) return { kind: "variable", basis: "inferred" };
  const share = (length: number): number =>
    blocks.filter(({ bytes }) => withoutBlockLength(bytes, length).length % length === 0).length / blocks.length;
  const likely = likelyLengths.find((length) => share(length) === 1) ?? likelyLengths.find((n) => share(n) >= 0.5);
  if (likely === undefined && kind === undefined) return { kind: "undefined", basis: "inferred" };
  return { kind: "fixed", length: likely ?? CARD_COLUMNS, basis: kind ? "given" : "inferred" };
}

const FORMAT_LETTERS: Record<string, RecordFormat["kind"] | undefined> = {
  F: "fixed",
  V: "variable",
  U: "undefined",
  D: "decimal",
  S: "spanned",
};

function labelledFormat({ parts, code }: TapeFile): FileFormat | undefined {
  const label = parts[0].section.header.find(({ bytes }) => FORMAT_LABEL.matches(bytes));
  if (!label) return undefined;
  const { format, blockLength, recordLength, control, bufferOffset } = FORMAT_LABEL.read(label.bytes, label.at);
  const kind = FORMAT_LETTERS[format];
  if (!kind || !/^\d{10}$/.test(blockLength + recordLength)) return undefined;
  return {
    kind,
    length: (kind === "fixed" && (Number(recordLength) || Number(blockLength))) || undefined,
    bufferOffset: code === "ascii" ? Number(/^\d*$/.exec(bufferOffset)?.[0] ?? 0) : undefined,
    asa: control === "A",
    basis: "label",
  };
}
