// What the user has on the bench: a machine, and files that each have a use. It is plain data, never changed in place.
import type { ModelNumber } from "../isa/models.js";

export type Use = "program" | "reader" | "library" | "macro" | `tape ${number}` | "aside";

/** A file that can be looked at or saved. Text that is short enough to edit is a string. */
export interface NamedContent {
  readonly name: string;
  readonly content: string | Blob;
}

export interface ProjectFile extends NamedContent {
  readonly kind: "text" | "deck" | "tape";
  readonly use: Use;
  /** Line numbers. */
  readonly breakpoints?: readonly number[];
}

export interface Project {
  readonly id: string;
  readonly model: ModelNumber;
  /** By default the model's largest. */
  readonly memorySize?: number;
  /** A program to load from a library tape. */
  readonly call?: string;
  /** Their names differ. Those of the program go into the hopper in this order. */
  readonly files: readonly ProjectFile[];
}

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

export const stationUse = (logical: number): Use => `tape ${logical}`;

export function breakpointsOf({ files }: Project): SourceLine[] {
  return files.flatMap(({ name, breakpoints = [] }) => breakpoints.map((line) => ({ file: name, line })));
}

/** Whether the toolchain would do the same with both. */
export function sameWork(a: Project, b: Project): boolean {
  const same = (file: ProjectFile, other: ProjectFile): boolean =>
    file.name === other.name && file.use === other.use && file.content === other.content;
  return (
    a.model === b.model &&
    a.memorySize === b.memorySize &&
    a.call === b.call &&
    a.files.length === b.files.length &&
    a.files.every((file, i) => same(file, b.files[i]))
  );
}

/** The name without its ending. */
export function stem(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

/** `pay.asm`, or else `pay-2.asm` and so on. */
export function freeName(name: string, taken: readonly { name: string }[]): string {
  const names = new Set(taken.map((file) => file.name));
  let free = name;
  for (let n = 2; names.has(free); n++) free = `${stem(name)}-${n}${name.slice(stem(name).length)}`;
  return free;
}

/** Takes the place of any file of its name. A tape that finds its station taken goes on a free one, or aside. */
export function withFile(project: Project, file: ProjectFile): Project {
  const others = project.files.filter(({ name }) => name !== file.name);
  const isFree = (use: Use): boolean => !use.startsWith("tape") || others.every((other) => other.use !== use);
  const use = [file.use, ...[1, 2, 3, 4, 5, 6, 7].map(stationUse)].find(isFree) ?? "aside";
  const place = project.files.findIndex(({ name }) => name === file.name);
  return { ...project, files: others.toSpliced(place < 0 ? others.length : place, 0, { ...file, use }) };
}
