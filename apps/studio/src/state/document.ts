// The problem that is open, and the files that go with it.
import { batch, computed, effect, signal } from '@preact/signals';
import { examples } from '../examples.js';
import type { TraceRequest } from '../worker/fit.js';
import type { Source } from '../worker/source.js';
import { save, type Draft } from './drafts.js';
import { loadText, text } from './editor.js';
import { DEFAULTS, settings, type Settings } from './settings.js';
import { keep, keepLarge, recall, recallLarge } from './storage.js';

interface Files {
  readonly attachments: Source['files'];
  readonly trace?: TraceRequest['table'];
}

/** As it was when it was opened. */
export const opened = signal<Draft>({ id: '', name: '', original: '', text: '', time: 0 });

const files = signal<Files>({ attachments: new Map() });
export const attachments = computed(() => files.value.attachments);
export const trace = computed(() => files.value.trace);

export const source = computed<Source>(() => ({ name: opened.value.name, text: text.value, files: attachments.value }));

export function changeFiles(changes: Partial<Files>): void {
  files.value = { ...files.peek(), ...changes };
  void keepLarge(`files/${opened.peek().id}`, files.peek());
}

export async function open(draft: Draft, added: Source['files'] = new Map()): Promise<void> {
  const kept = await recallLarge<Files>(`files/${draft.id}`);
  const own = Object.entries(examples.find(({ name }) => name === draft.id)?.files ?? {});
  const encoded = own.map(([name, content]) => [name, new TextEncoder().encode(content)] as const);
  batch(() => {
    opened.value = draft;
    files.value = { ...kept, attachments: new Map([...encoded, ...(kept?.attachments ?? []), ...added]) };
    settings.value = { ...DEFAULTS, ...recall<Settings>(`settings/${draft.id}`) };
    loadText(draft.text);
  });
  if (added.size > 0) changeFiles({});
  keep('open', draft.id);
  keep('open', draft.id, 'sessionStorage');
}

export function startSaving(): void {
  let known: Draft | undefined;
  effect(() => {
    if (known?.id !== opened.value.id) known = opened.value;
    if (text.value !== known.text) save((known = { ...opened.value, text: text.value, time: Date.now() }));
  });
  effect(() => keep(`settings/${opened.value.id}`, settings.value));
}
