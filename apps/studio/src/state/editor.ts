// The editor holds the problem's text. Sliders and fits change it there, so that all of it can be undone.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { signal } from '@preact/signals';
import { changesFor } from '../parameter-text.js';

export const text = signal('');

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: '#005a8e' },
  { tag: tags.comment, color: '#66727f', fontStyle: 'italic' },
  { tag: tags.string, color: '#9a4a00' },
  { tag: [tags.punctuation, tags.bracket], color: '#66727f' },
]);

const EXTENSIONS = [
  lineNumbers(),
  lintGutter(),
  history(),
  highlightActiveLine(),
  bracketMatching(),
  yaml(),
  syntaxHighlighting(COLOURS),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Problem file', 'aria-describedby': 'editor-keys' }),
  // A dropped file is the page's to open, not the editor's to paste.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged) text.value = state.doc.toString();
  }),
];

export const editor = new EditorView();

/** With a new history. */
export function loadText(doc: string): void {
  editor.setState(EditorState.create({ doc, extensions: EXTENSIONS }));
  text.value = doc;
}

export function replaceText(insert: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert } });
}

export function setAmounts(amounts: Readonly<Record<string, number>>): void {
  editor.dispatch({ changes: changesFor(text.peek(), amounts) });
}

function spanOf(number: number): { from: number; to: number } {
  const { doc } = editor.state;
  const line = doc.line(Math.min(number, doc.lines));
  return { from: line.from + Math.max(0, line.text.search(/\S/)), to: line.to };
}

export function markLines(marks: readonly (Pick<Diagnostic, 'severity' | 'message'> & { line: number })[]): void {
  const diagnostics = marks.map(({ line, ...mark }) => ({ ...mark, ...spanOf(line) }));
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
}

export function goToLine(line: number): void {
  editor.dispatch({ selection: { anchor: spanOf(line).from }, scrollIntoView: true });
  editor.focus();
}
