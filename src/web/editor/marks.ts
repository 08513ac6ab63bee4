// The debugger's marks in the editor: breakpoints, which move with their lines, and the current line.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";

const toggle = StateEffect.define<number>();

/** Each breakpoint is kept as the start of its line's text, and so stays with it when a line is opened above. */
const breakpoints = StateField.define<readonly number[]>({
  create: () => [],
  update(starts, { changes, docChanged, effects, newDoc }) {
    const moved = (start: number): number => newDoc.lineAt(changes.mapPos(start, 1)).from;
    let kept = docChanged && starts.length > 0 ? [...new Set(starts.map(moved))] : starts;
    for (const { value } of effects.filter((effect) => effect.is(toggle))) {
      kept = kept.includes(value) ? kept.filter((start) => start !== value) : [...kept, value];
    }
    return kept;
  },
});

const DOT = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

function toggleAt(view: EditorView, position: number): boolean {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(position).from) });
  return true;
}

export function breakpointLines(state: EditorState): number[] {
  return state
    .field(breakpoints)
    .map((start) => state.doc.lineAt(start).number)
    .sort((a, b) => a - b);
}

/** The start of the line, and whether the machine stopped there by a fault. */
export const setCurrent = StateEffect.define<{ from: number; fault: boolean } | undefined>();

const current = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const effect = effects.findLast((candidate) => candidate.is(setCurrent));
    if (effect === undefined) return marks.map(changes);
    if (effect.value === undefined) return Decoration.none;
    const { from, fault } = effect.value;
    return Decoration.set(Decoration.line({ class: fault ? "current fault" : "current" }).range(from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** With the line numbers, since a click on one sets a breakpoint too. */
export function debuggerMarks(lines: readonly number[]): Extension {
  const domEventHandlers = { mousedown: (view: EditorView, { from }: { from: number }) => toggleAt(view, from) };
  const dots = ({ state }: EditorView): RangeSet<GutterMarker> =>
    RangeSet.of(
      state.field(breakpoints).map((start) => DOT.range(start)),
      true,
    );
  return [
    breakpoints.init(({ doc }) => lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from)),
    current,
    gutter({ class: "breakpoints", markers: dots, renderEmptyElements: true, domEventHandlers }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
