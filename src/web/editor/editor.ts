// CodeMirror, holding one file at a time. Each file keeps its own cursor, scrolling and history.
import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { type Diagnostic as Squiggle, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { countColumn, EditorState, findColumn, type StateEffect } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic, Place } from "../../diagnostics/report.js";
import { printable } from "../../diagnostics/words.js";
import { element, whenChanged } from "../views/dom.js";
import { breakpointLines, debuggerMarks, setCurrent } from "./marks.js";
import { sourceMode } from "./source-mode.js";

interface Text {
  readonly name: string;
  readonly content: string;
  readonly breakpoints?: readonly number[];
}

interface Listener {
  edited(changes: Omit<Text, "name">): void;
  moved(line: number, column: number): void;
  leave(): void;
}

/** A file's state, and the text that it stands for. */
interface Sheet {
  state: EditorState;
  content: string;
  breakpoints: string;
  scroll?: StateEffect<unknown>;
  readonly isSource: boolean;
}

const TAB_SIZE = 8;

export class Editor {
  readonly node = element("div", { class: "editor" });
  readonly #listener: Listener;
  readonly #sheets = new Map<string, Sheet>();
  #sheet: Sheet | undefined;
  readonly #view = new EditorView({ parent: this.node });

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  show(key: string, text: Text, isSource: boolean): void {
    const view = this.#view;
    const breakpoints = String(text.breakpoints ?? []);
    let sheet = this.#sheets.get(key);
    if (sheet?.content !== text.content || sheet.breakpoints !== breakpoints || sheet.isSource !== isSource) {
      sheet = { state: this.#stateOf(text, isSource), content: text.content, breakpoints, isSource };
      this.#sheets.set(key, sheet);
    }
    if (sheet === this.#sheet) return;
    if (this.#sheet) Object.assign(this.#sheet, { state: view.state, scroll: view.scrollSnapshot() });
    this.#sheet = sheet;
    view.setState(sheet.state);
    view.dispatch({ effects: sheet.scroll ?? EditorView.scrollIntoView(0, { y: "end" }) });
    this.#tellPosition();
  }

  showProblems(problems: readonly Diagnostic[], file: string): void {
    this.#underline(this.#sheet, problems, file);
  }

  showCurrent(line: number | undefined, fault: boolean): void {
    this.#highlight(this.#sheet, line, fault);
  }

  reveal(line: number): void {
    const { from } = this.#range({ line });
    this.#view.dispatch({ effects: EditorView.scrollIntoView(from, { yMargin: 80 }) });
  }

  goTo(at: Place): void {
    const { from } = this.#range(at);
    this.#view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }

  /** A fault within a macro is shown at its call, which is the last of its notes to have a place. */
  readonly #underline = whenChanged((_: Sheet | undefined, problems: readonly Diagnostic[], file: string) => {
    const isHere = (at: Place | undefined): boolean => at?.file === file && at.line !== undefined;
    const squiggles = problems.flatMap(({ severity, message, at, notes }): Squiggle[] => {
      const place = isHere(at) ? at : notes.findLast((note) => isHere(note.at))?.at;
      const advice = notes.filter((note) => note.at === undefined).map((note) => note.message);
      return place
        ? [{ ...this.#range(place), severity, message: [message, ...advice].map(printable).join("\n") }]
        : [];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, squiggles));
  });

  readonly #highlight = whenChanged((_: Sheet | undefined, line: number | undefined, fault: boolean) => {
    const mark = line === undefined ? undefined : { from: this.#range({ line }).from, fault };
    this.#view.dispatch({ effects: setCurrent.of(mark) });
  });

  #range({ line = 1, column, width = 1 }: Omit<Place, "file">): { from: number; to: number } {
    const { doc } = this.#view.state;
    const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    if (column === undefined) return { from, to };
    const position = (at: number): number => from + findColumn(text, at - 1, TAB_SIZE);
    return { from: position(column), to: position(column + width) };
  }

  #stateOf({ name, content, breakpoints = [] }: Text, isSource: boolean): EditorState {
    const leave = (): boolean => {
      this.#listener.leave();
      return true;
    };
    const extensions = [
      debuggerMarks(breakpoints),
      history(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      isSource ? sourceMode : [],
      // A new line begins in column 1, where a name goes.
      keymap.of([...searchKeymap, { key: "Escape", run: leave }, { key: "Enter", run: insertNewline }]),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorState.tabSize.of(TAB_SIZE),
      EditorView.contentAttributes.of({ "aria-label": `${printable(name)}. Escape leaves the editor.` }),
      EditorView.updateListener.of((update) => this.#hear(update)),
    ];
    return EditorState.create({ doc: content, extensions });
  }

  #hear({ state, docChanged, selectionSet }: ViewUpdate): void {
    const sheet = this.#sheet;
    if (docChanged || selectionSet) this.#tellPosition();
    const breakpoints = breakpointLines(state);
    if (sheet === undefined || (!docChanged && String(breakpoints) === sheet.breakpoints)) return;
    if (docChanged) sheet.content = state.doc.toString();
    sheet.breakpoints = String(breakpoints);
    this.#listener.edited({ content: sheet.content, breakpoints });
  }

  #tellPosition(): void {
    const { doc, selection } = this.#view.state;
    const { number, text, from } = doc.lineAt(selection.main.head);
    this.#listener.moved(number, countColumn(text, TAB_SIZE, selection.main.head - from) + 1);
  }
}
