// A tape as it lies on the reel: the library tape that the project makes, or one that the user brought.
import { hex } from "../../codes/hex.js";
import { counted, grouped, printable } from "../../diagnostics/words.js";
import type { ListedProgram } from "../../library/contents.js";
import type { Bench } from "../bench.js";
import type { NamedContent } from "../project.js";
import { type Child, element, fill, type View, whenChanged } from "../views/dom.js";
import { paper } from "../views/paper.js";
import { downloader, scroller, table, toolbar, vacancy } from "../views/parts.js";
import { problemList } from "../views/problems.js";
import type { InspectedTape } from "../worker/inspect.js";
import { type Candidate, picker } from "./picker.js";

const MOST_STRETCHES = 24;
const NO_TAPE = "A library tape is written once a program with a name has been bound. You can also drop a tape here.";

function tapesOf({ build, project }: Bench): Candidate[] {
  const own = project.files.filter(({ kind }) => kind === "tape").map((file) => ({ ...file, origin: file.name }));
  return build?.tape ? [build.tape, ...own] : own;
}

/** Each program of a library, or each file of another tape, is a stretch as long as its data. */
function reel({ programs, volume }: InspectedTape): HTMLElement {
  const stretches =
    programs?.map(({ name, cards }) => ({ name, size: cards, note: counted(cards, "card") })) ??
    volume?.files.map(({ name, number, blocks, bytes }) => ({
      name: name ?? `File ${number}`,
      size: bytes,
      note: counted(blocks, "block"),
    })) ??
    [];
  const drawn = stretches.slice(0, MOST_STRETCHES).map(({ name, size, note }) => {
    const label = [element("b", {}, printable(name)), element("small", {}, note)];
    const node = element("span", { class: "stretch", title: `${printable(name)}: ${note}` }, ...label);
    node.style.flexGrow = String(size + 1);
    return node;
  });
  const rest = stretches.length - drawn.length;
  const end = rest > 0 ? `${grouped(rest)} more` : counted(volume?.tapeMarks ?? 0, "tape mark");
  return element(
    "figure",
    { class: "reel" },
    element("span", { class: "spool" }),
    element("div", { class: "ribbon" }, element("span", { class: "load-point", title: "The load point" }), ...drawn),
    element("figcaption", {}, element("span", {}, "load point"), element("span", {}, end)),
  );
}

function programTable(programs: readonly ListedProgram[]): HTMLElement {
  const address = (value: number | undefined): string => (value === undefined ? "" : hex(value, 6));
  const rows = programs.map(({ name, cards, block, origin, length, entries }) => [
    name,
    grouped(cards),
    String(block ?? ""),
    address(origin),
    address(length),
    entries ? entries.slice(0, 20).join(" ") + (entries.length > 20 ? " …" : "") : "(damaged)",
  ]);
  return table(["Program", "Cards", "Block", "Origin", "Length", "Entries"], rows);
}

function tapeView(tape: InspectedTape): Child[] {
  const { problems, programs, printout } = tape;
  const head = [problemList(problems), reel(tape), programs && programTable(programs)];
  return [element("div", { class: "padded" }, ...head), paper(printout)];
}

export function tapeStage(bench: Bench): View {
  const tapes = picker("Tape", update);
  const about = element("span");
  const save = downloader("Download tape");
  const body = scroller("The tape");
  let shown: NamedContent | undefined;

  const inspect = whenChanged(async (name: string | undefined, content: string | Blob | undefined) => {
    const tape = name === undefined || content === undefined ? undefined : { name, content };
    shown = tape;
    save.offer(tape);
    const inspected = tape && (await bench.inspector.ask("inspectTape", tape));
    if (shown !== tape) return;
    const { programs, volume } = inspected ?? {};
    const contents = programs ? `A library of ${counted(programs.length, "program")}` : volume?.serial;
    fill(about, printable(contents ?? ""));
    fill(body, ...(inspected ? tapeView(inspected) : [vacancy(NO_TAPE)]));
  });

  function update(): void {
    if (bench.building) return;
    const tape = tapes.pick(tapesOf(bench), bench.file?.name);
    inspect(tape?.name, tape?.content);
  }

  return { node: element("div", { class: "stage" }, toolbar([tapes.node, about], save.node), body), update };
}
