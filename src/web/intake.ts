// Brings files onto the bench: dropped, opened, or made by the machine.
import type { Diagnostic } from "../diagnostics/report.js";
import { printable } from "../diagnostics/words.js";
import { MODELS, modelFor } from "../isa/models.js";
import type { Bench } from "./bench.js";
import { OWN, STARTER } from "./examples.js";
import { freeName, type NamedContent, type ProjectFile } from "./project.js";
import type { Intake } from "./worker/inspect.js";

/** A source or an object deck goes to the user's own project, with all that came with it; other files stay here. */
export async function takeIn(bench: Bench, files: readonly NamedContent[]): Promise<void> {
  const intakes = await Promise.all(files.map((file) => bench.inspector.ask("takeIn", file)));
  const program = intakes.find(({ isMain }) => isMain) ?? intakes.find(({ isProgram }) => isProgram);
  if (program) await openOwnProject(bench, program);
  const earlier = new Set(bench.project.files);
  const placed = new Map(intakes.map((intake) => [intake, intake.file && place(bench, intake.file)]));
  const first = program ? placed.get(program) : [...placed.values()].find(Boolean);
  if (first) bench.show({ file: first.name, stage: first.kind === "text" ? undefined : first.kind });
  const displaced = program?.isMain ? await setAsideMains(bench, earlier) : [];
  bench.notify([...intakes.flatMap(({ problems }) => problems), ...displaced]);
}

async function openOwnProject(bench: Bench, { family }: Intake): Promise<void> {
  if (bench.project.id !== OWN) await bench.open(OWN);
  bench.change({ files: bench.project.files.filter(({ content }) => content !== STARTER.content) });
  if (family && family !== MODELS[bench.project.model].cards) {
    bench.change({ model: modelFor(family).number, memorySize: undefined });
  }
}

/** Gives the file under the name that it got. */
function place(bench: Bench, file: ProjectFile): ProjectFile {
  const { files } = bench.project;
  const old = files.find(({ name }) => name === file.name);
  const replaces =
    old && (old.content === file.content || confirm(`Replace ${printable(file.name)}? Cancel keeps both.`));
  const use = replaces && old.kind === file.kind && old.use !== "aside" ? old.use : file.use;
  const placed = { ...file, use, name: replaces ? file.name : freeName(file.name, files) };
  bench.put(placed);
  return placed;
}

/** Only the first program that names an entry point would run, and the user means the one just brought. */
async function setAsideMains(bench: Bench, earlier: ReadonlySet<ProjectFile>): Promise<Diagnostic[]> {
  const notices: Diagnostic[] = [];
  for (const file of earlier) {
    const isMain = file.use === "program" && (await bench.inspector.ask("takeIn", file)).isMain;
    if (!isMain || !bench.project.files.includes(file)) continue;
    bench.put({ ...file, use: "aside" });
    const message = "is now set aside, since it too names an entry point";
    notices.push({ severity: "warning", at: { file: file.name }, message, notes: [] });
  }
  return notices;
}

/** The source is set aside, since the program already has the deck. */
export async function disassemble(bench: Bench, deck: NamedContent): Promise<void> {
  const { file, problems } = await bench.inspector.ask("disassemble", deck, bench.project.model);
  if (file) bench.add(file);
  bench.notify(problems);
}
