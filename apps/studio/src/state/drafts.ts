// Each problem that has been opened, with the user's edits. Opening another never overwrites one.
import { signal } from '@preact/signals';
import { examples } from '../examples.js';
import { keep, keepLarge, recall, recallAll } from './storage.js';

export interface Draft {
  /** An example's name, or one that starts with `file:`. */
  readonly id: string;
  readonly name: string;
  readonly original: string;
  readonly text: string;
  /** Of the last change, in milliseconds. */
  readonly time: number;
}

const stored = (): Draft[] => recallAll<Draft>('draft/').sort((a, b) => b.time - a.time);

/** The user's files, and the examples that have edits. */
export const drafts = signal<readonly Draft[]>(stored());

export const isFile = ({ id }: Draft): boolean => id.startsWith('file:');
export const isEdited = ({ original, text }: Draft): boolean => text !== original;

export function save(draft: Draft): void {
  const isKept = isFile(draft) || isEdited(draft);
  keep(`draft/${draft.id}`, isKept ? draft : undefined);
  drafts.value = [...(isKept ? [draft] : []), ...drafts.peek().filter(({ id }) => id !== draft.id)];
}

export function forget({ id }: Draft): void {
  keep(`draft/${id}`, undefined);
  keep(`settings/${id}`, undefined);
  void keepLarge(`files/${id}`, undefined);
  drafts.value = drafts.peek().filter((draft) => draft.id !== id);
}

export function draftOf(id: string): Draft | undefined {
  const example = examples.find(({ name }) => name === id);
  const kept = recall<Draft>(`draft/${id}`) ?? drafts.peek().find((draft) => draft.id === id);
  if (!example) return kept;
  return { id, name: `${id}.yaml`, text: example.text, time: 0, ...kept, original: example.text };
}

/** The same file gets its edits back. Another version of it takes the place of one that has none. */
export function draftOfFile(name: string, content: string): Draft {
  const original = content.replace(/\r\n?/g, '\n');
  const namesakes = drafts.peek().filter((draft) => isFile(draft) && draft.name === name);
  const same = namesakes.find((draft) => draft.original === original);
  if (same) return draftOf(same.id) ?? same;
  const id = namesakes.find((draft) => !isEdited(draft))?.id ?? `file:${Date.now()}`;
  const draft = { id, name, original, text: original, time: Date.now() };
  save(draft);
  return draft;
}

addEventListener('storage', () => (drafts.value = stored()));
