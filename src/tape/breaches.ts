// What is amiss on a volume. A breach that puts the data in doubt is an error; one of form only is a warning.
import { columnRange } from "../cards/layout.js";
import { isGraphic } from "../codes/ebcdic.js";
import type { Report } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import { FILE_LABEL, type FileLabel, fileLabel, type Label, labelDate, MOST_IN_A_SET, showDate } from "./labels.js";
import { SHORTEST_BLOCK } from "./records.js";
import { type FileSection, isContinued, type Volume } from "./volume.js";

const NUMBERS = ["volumeSequence", "fileSequence", "generation", "version"] as const;
const DATES = ["created", "expires"] as const;
const REPEATED_IN_TRAILER = ["name", "serial", ...NUMBERS, ...DATES, "security"] as const;
const BLOCK_COUNT_MODULUS = 1_000_000;

const nameOf = ({ kind, number }: Label): string => kind + number;

/** The volume's own labels, and the order of its files. */
export function checkVolume(volume: Volume, report: Report): void {
  const { tape, standard, labels, sections } = volume;
  if (standard && labels.length === 0) report.warning({ file: tape.name, block: 1 }, "the tape has no VOL1 label");
  checkGroup(labels, volume, report);
  for (const [i, { label, at }] of sections.entries()) {
    const before = sections[i - 1];
    if (before && isContinued(before)) report.warning(at, "a file follows an EOV1 label, which ends the volume");
    const [last, next] = [Number(before?.label?.fileSequence), Number(label?.fileSequence)];
    if (last > 0 && next > 0 && next !== last + 1) {
      report.warning(at, `the file sequence number is ${next}, but the file before has ${last}`);
    }
    if (i === 0 && label && volume.serial && Number(label.volumeSequence) === 1 && Number(label.fileSequence) === 1) {
      if (label.serial === volume.serial || standard === "ANSI") continue;
      report.warning(at, `the file serial number is '${label.serial}', but the volume's is '${volume.serial}'`);
    }
  }
}

/** For an image that could be read to its end. */
export function checkEnding({ tape, standard, sections, lastMarks }: Volume, report: Report): void {
  const last = sections.at(-1);
  if (!last || lastMarks !== 1 || (standard === "IBM" && isContinued(last))) return;
  report.warning({ file: tape.name }, "the volume ends with one tape mark, not two");
}

export function checkSection(section: FileSection, volume: Volume, report: Report): void {
  const { at, header, blocks, trailer } = section;
  if (section.pastEnd) report.warning(at, "a file follows the double tape mark that should end the volume");
  for (const part of section.unmarked) {
    const last = { "header labels": header, data: blocks, "trailer labels": trailer }[part].at(-1);
    report.warning(last?.at ?? at, `no tape mark follows the file's ${part}`);
  }
  if (section.openCheckpoint)
    report.error(section.openCheckpoint, "a checkpoint begins here and has no trailer record");
  const short = blocks.filter(({ bytes }) => bytes.length < SHORTEST_BLOCK);
  if (short.length > 0 && (volume.standard ?? "RCA") === "RCA") {
    const others = short.length > 1 ? [{ message: `the file has ${grouped(short.length)} such blocks` }] : [];
    const length = counted(short[0].bytes.length, "byte");
    report.warning(short[0].at, `the block has ${length}; the standard asks for at least ${SHORTEST_BLOCK}`, ...others);
  }
  if (volume.standard) checkLabels(section, volume, report);
}

function checkLabels(section: FileSection, volume: Volume, report: Report): void {
  const { at, header, label, blocks, trailer } = section;
  checkGroup(header, volume, report);
  checkGroup(trailer, volume, report);
  if (label) checkFields(label, header[0], report);
  else report.warning(at, "the file has no HDR1 label");
  const closing = fileLabel(trailer);
  if (closing) {
    if (label) compareLabels(label, closing, section, report);
    auditBlockCount(closing, section, report);
  } else if (label) {
    report.error(blocks.at(-1)?.at ?? at, `file ${label.name} has no EOF1 or EOV1 label, so it may not be whole`);
  }
}

/** Each set counts up from 1, and the user's set comes last. */
function checkGroup(group: readonly Label[], { standard }: Volume, report: Report): void {
  let count = 0;
  for (const [i, label] of group.entries()) {
    const before = group[i - 1];
    const isUser = label.kind.startsWith("U");
    count = before?.kind === label.kind ? count + 1 : 1;
    const mayOpenSet = isUser ? before !== undefined : before === undefined;
    if (count === 1 && !mayOpenSet) {
      report.warning(label.at, `${nameOf(label)} cannot ${before ? `follow ${nameOf(before)}` : "open a label group"}`);
    } else if (standard !== "ANSI" && count === MOST_IN_A_SET + 1) {
      report.warning(label.at, `a set has at most ${MOST_IN_A_SET} labels, and this is one more`);
    } else if (label.number !== String(count) && count <= MOST_IN_A_SET && !(standard === "ANSI" && isUser)) {
      report.warning(label.at, `${nameOf(label)} stands where ${label.kind}${count} should`);
    }
    if (standard === "RCA" && !label.bytes.every(isGraphic)) {
      report.warning(label.at, `${nameOf(label)} holds a character that is no graphic`);
    }
  }
}

function checkFields(label: FileLabel, { at }: Label, report: Report): void {
  const complain = (key: keyof FileLabel, expected: string): void => {
    const field = FILE_LABEL.fields[key];
    report.warning(at, `the ${field.meaning} in ${columnRange(field)} should be ${expected}, not '${label[key]}'`);
  };
  for (const key of NUMBERS) if (!/^\d*$/.test(label[key])) complain(key, "a number");
  for (const key of DATES) {
    if (!labelDate(label[key]) && !/^[ 0]*$|^ 9[89]000$/.test(label[key])) complain(key, "a space and YYDDD");
  }
}

function compareLabels(opening: FileLabel, closing: FileLabel, { header, trailer }: FileSection, report: Report): void {
  for (const key of REPEATED_IN_TRAILER) {
    const meaning = (label: FileLabel): string =>
      key === "created" || key === "expires" ? showDate(label[key]) : label[key];
    if (meaning(opening) === meaning(closing)) continue;
    report.add({
      severity: key === "name" ? "error" : "warning",
      at: trailer[0].at,
      message: `the ${FILE_LABEL.fields[key].meaning} is '${closing[key]}' in ${closing.label}, but '${opening[key]}' in HDR1`,
      notes: [{ message: "the header label is here", at: header[0].at }],
    });
  }
}

function auditBlockCount({ label, blockCount }: FileLabel, { blocks, trailer }: FileSection, report: Report): void {
  const { at } = trailer[0];
  if (!/^ *\d+$/.test(blockCount)) {
    report.warning(at, `the block count in ${label} is '${blockCount}', so the file cannot be audited`);
  } else if (Number(blockCount) !== blocks.length % BLOCK_COUNT_MODULUS) {
    const found = counted(blocks.length, "block");
    report.error(at, `the block count in ${label} is ${grouped(Number(blockCount))}, but the file has ${found}`);
  }
}
