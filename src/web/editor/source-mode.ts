// What makes the editor one for assembly source: colours, the guides of the card's columns, and Tab by fields.
import {
  countColumn,
  EditorSelection,
  type Extension,
  RangeSetBuilder,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { tokensOf } from "./tokens.js";

/** Where the operation, the operands and the remark begin, counted from 0. */
const FIELDS = [9, 15, 35];
/** Nothing past this is coloured, however long a line is. */
const WIDEST = 200;

function colours({ state: { doc }, viewport }: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const line = doc.line(number);
    const previous = number > 1 ? doc.line(number - 1).text : "";
    for (const { kind, from, to } of tokensOf(line.text.slice(0, WIDEST), previous.slice(0, WIDEST))) {
      marks.add(line.from + from, line.from + to, Decoration.mark({ class: `token-${kind}` }));
    }
  }
  return marks.finish();
}

const colouring = ViewPlugin.define(
  (view) => ({
    marks: colours(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.marks = colours(view);
    },
  }),
  { decorations: ({ marks }) => marks },
);

const left = StateEffect.define();

/** Whether the cursor has been used since the editor got the focus. Tab must not type in a file that it only passes. */
const inUse = StateField.define<boolean>({
  create: () => false,
  update: (used, { selection, docChanged, effects }) =>
    effects.some((effect) => effect.is(left)) ? false : used || docChanged || selection !== undefined,
});

/** Like a keypunch's skip key. Past the last field, Tab moves the focus as it does anywhere. */
function skipToField({ state, dispatch }: EditorView): boolean {
  const { head, empty } = state.selection.main;
  const line = state.doc.lineAt(head);
  const column = countColumn(line.text, state.tabSize, head - line.from);
  const field = FIELDS.find((start) => start > column);
  if (field === undefined || !empty || !state.field(inUse)) return false;
  const blanks = /^ */.exec(state.sliceDoc(head, head + field - column))?.[0].length ?? 0;
  const changes = { from: head, insert: " ".repeat(field - column - blanks) };
  dispatch({ changes, selection: EditorSelection.cursor(head + field - column), userEvent: "input" });
  return true;
}

export const sourceMode: Extension = [
  colouring,
  inUse,
  EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : left.of(null))),
  EditorView.editorAttributes.of({ class: "source" }),
  keymap.of([{ key: "Tab", run: skipToField }]),
];
