// Finds the labels and files on one reel. It refuses next to nothing: breaches.ts says what is amiss.
import { sameBytes } from "../codes/binary.js";
import { toEbcdic } from "../codes/ebcdic.js";
import { Fault, type Place } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import {
  ANSI_VOLUME_LABEL,
  type Code,
  type FileLabel,
  fileLabel,
  type Label,
  labelCode,
  readLabel,
  type Standard,
  VOLUME_LABEL,
} from "./labels.js";
import { TAPE_MARK, type Tape } from "./tape.js";

export interface Block {
  readonly bytes: Uint8Array;
  readonly at: Place;
}

/** A file, or as much of it as lies on one volume. */
export interface FileSection {
  /** Its first block, or where that would be. */
  readonly at: Place;
  readonly header: readonly Label[];
  readonly label?: FileLabel;
  /** Without the checkpoint records. */
  readonly blocks: readonly Block[];
  readonly checkpoints: number;
  /** A checkpoint header with no trailer. It and what follows are left among the blocks. */
  readonly openCheckpoint?: Place;
  readonly trailer: readonly Label[];
  /** The parts that lack the tape mark that should follow them. */
  readonly unmarked: readonly ("header labels" | "data" | "trailer labels")[];
  /** It follows the double tape mark that should have ended the volume. */
  readonly pastEnd: boolean;
}

export interface Volume {
  readonly tape: Tape;
  /** Undefined on an unlabelled tape. */
  readonly standard?: Standard;
  readonly labels: readonly Label[];
  readonly serial?: string;
  readonly owner?: string;
  readonly sections: readonly FileSection[];
  /** How many tape marks end it. */
  readonly lastMarks: number;
}

// A label numbers files up to 9,999, and a reel has room for fewer.
const MOST_FILES = 100_000;
const MOST_LABELS = 500_000;

class Reel {
  readonly #tape: Tape;
  readonly #code: Code | undefined;
  #next = 0;
  #blocks = 0;
  #labels = 0;

  constructor(tape: Tape, code: Code | undefined) {
    this.#tape = tape;
    this.#code = code;
  }

  get atEnd(): boolean {
    return this.#next === this.#tape.records.length;
  }

  get at(): Place {
    return { file: this.#tape.name, block: this.#blocks + 1 };
  }

  takeMark(): boolean {
    const found = this.#tape.records[this.#next] === TAPE_MARK;
    if (found) this.#next++;
    return found;
  }

  takeBlocks(): Block[] {
    const blocks: Block[] = [];
    for (let bytes = this.#peek(); bytes; bytes = this.#peek()) {
      blocks.push({ bytes, at: this.at });
      this.#pass();
    }
    return blocks;
  }

  takeLabels(...kinds: string[]): Label[] {
    const labels: Label[] = [];
    for (let bytes = this.#peek(); bytes && this.#code; bytes = this.#peek()) {
      const label = readLabel(bytes, this.#code, this.at);
      if (!label || !kinds.includes(label.kind)) break;
      if (++this.#labels > MOST_LABELS) throw overLimit(this.at, MOST_LABELS, "labels");
      labels.push(label);
      this.#pass();
    }
    return labels;
  }

  #peek(): Uint8Array | undefined {
    const record = this.#tape.records[this.#next];
    return record === TAPE_MARK ? undefined : record;
  }

  #pass(): void {
    this.#next++;
    this.#blocks++;
  }
}

function overLimit(at: Place, limit: number, what: string): Fault {
  return new Fault(at, `the tape is over the limit of ${grouped(limit)} ${what}`);
}

/** `unlabelled` takes labels for data. Throws a Fault past the limits on files and labels. */
export function readVolume(tape: Tape, { unlabelled = false } = {}): Volume {
  const [first] = tape.records;
  const code = unlabelled || first === undefined || first === TAPE_MARK ? undefined : labelCode(first);
  const reel = new Reel(tape, code);
  const labels = reel.takeLabels("VOL", "UVL");
  if (!code) reel.takeMark(); // An unlabelled tape may begin with one.
  const lastBlock = tape.records.findLastIndex((record) => record !== TAPE_MARK);
  const sections = readSections(reel, code !== undefined).filter((section) => !isPlaceholder(section));
  const standard = code && standardOf(code, labels, sections);
  const layout = standard === "ANSI" ? ANSI_VOLUME_LABEL : VOLUME_LABEL;
  const fields = labels.length > 0 ? layout.read(labels[0].bytes, labels[0].at) : undefined;
  const lastMarks = tape.records.length - 1 - lastBlock;
  return { tape, standard, labels, serial: fields?.serial, owner: fields?.owner, sections, lastMarks };
}

function readSections(reel: Reel, labelled: boolean): FileSection[] {
  const sections: FileSection[] = [];
  for (;;) {
    let marks = 0;
    while (reel.takeMark()) marks++;
    if (reel.atEnd) return sections;
    // With no labels to go by, each further mark closes a null file.
    const nullFiles = labelled ? 0 : marks;
    if (sections.length + nullFiles >= MOST_FILES) throw overLimit(reel.at, MOST_FILES, "files");
    for (let i = 0; i < nullFiles; i++) {
      sections.push({ at: reel.at, header: [], blocks: [], checkpoints: 0, trailer: [], unmarked: [], pastEnd: false });
    }
    sections.push(readSection(reel, marks > 0));
  }
}

function readSection(reel: Reel, pastEnd: boolean): FileSection {
  const { at } = reel;
  const unmarked: FileSection["unmarked"][number][] = [];
  const header = reel.takeLabels("HDR", "UHL");
  if (header.length > 0 && !reel.takeMark()) unmarked.push("header labels");
  const data = withoutCheckpoints(reel.takeBlocks());
  if (!reel.takeMark()) unmarked.push("data");
  const trailer = reel.takeLabels("EOF", "EOV", "UTL");
  if (trailer.length > 0 && !reel.takeMark()) unmarked.push("trailer labels");
  return { at, header, label: fileLabel(header), ...data, trailer, unmarked, pastEnd };
}

/** A freshly initialised IBM tape has an HDR1 of zeros, and no file. */
function isPlaceholder({ label, blocks, trailer }: FileSection): boolean {
  return label !== undefined && /^0{17}$/.test(label.name) && blocks.length + trailer.length === 0;
}

// RCA leaves blank what the other two fill in: the header's block count and system code.
function standardOf(code: Code, labels: readonly Label[], sections: readonly FileSection[]): Standard {
  if (code === "ascii") return "ANSI";
  const label = sections[0]?.label;
  if (label) return label.blockCount === "" && label.system === "" ? "RCA" : "IBM";
  return labels.length > 0 && VOLUME_LABEL.read(labels[0].bytes, labels[0].at).security === "" ? "IBM" : "RCA";
}

let checkpointIdentifier: Uint8Array | undefined;

/** True of the first and the last block of a checkpoint. */
export function marksCheckpoint(block: Uint8Array): boolean {
  checkpointIdentifier ??= toEbcdic("/// CHKPT //");
  return (
    block[0] === checkpointIdentifier[0] &&
    sameBytes(block.subarray(0, checkpointIdentifier.length), checkpointIdentifier)
  );
}

function withoutCheckpoints(all: readonly Block[]): Pick<FileSection, "blocks" | "checkpoints" | "openCheckpoint"> {
  const blocks: Block[] = [];
  let checkpoints = 0;
  let opened: number | undefined;
  for (const block of all) {
    blocks.push(block);
    if (!marksCheckpoint(block.bytes)) continue;
    if (opened === undefined) opened = blocks.length - 1;
    else {
      blocks.length = opened;
      opened = undefined;
      checkpoints++;
    }
  }
  return { blocks, checkpoints, openCheckpoint: opened === undefined ? undefined : blocks[opened].at };
}

/** The file goes on on the next volume. */
export function isContinued({ trailer }: FileSection): boolean {
  return trailer[0]?.kind === "EOV";
}

/** Damage to the image has cut the section off. What it lacks is then no breach of its own. */
export function isCutShort(section: FileSection, { tape, sections }: Volume): boolean {
  const open = section.header.length > 0 ? section.trailer.length === 0 : section.unmarked.length > 0;
  return open && tape.damage !== undefined && section === sections.at(-1);
}
