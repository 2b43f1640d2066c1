// Reads the text whenever it changes.
import { batch, computed, effect, signal } from '@preact/signals';
import { Lane } from '../lane.js';
import type { Reading } from '../worker/read.js';
import type { Source } from '../worker/source.js';
import type { Fault } from '../worker/tasks.js';
import { opened, source } from './document.js';
import { editor, markLines } from './editor.js';
import { tolerance } from './settings.js';

/** In milliseconds: a number that is half typed is not worth a solve. A slider is followed at once. */
const TYPING_PAUSE = 300;

/** The last version of the open problem that had no fault. */
export const sound = signal<{ readonly source: Source; readonly reading: Reading } | undefined>(undefined);
export const fault = signal<Fault | undefined>(undefined);

export const isUpToDate = computed(() => sound.value?.source === source.value);

const lane = new Lane();

/** A warning names its place as an error does, at its start. */
export function lineOf(warning: string, file: string): number | undefined {
  return (warning.startsWith(`${file}:`) && parseInt(warning.slice(file.length + 1))) || undefined;
}

async function read(asked: Source, accuracy: number): Promise<void> {
  const draft = opened.peek();
  lane.hurry();
  const answer = await lane.ask('read', { source: asked, tolerance: accuracy });
  if (!answer || draft !== opened.peek()) return;
  const { output: reading, fault: found } = answer;
  if (reading) sound.value = { source: asked, reading };
  if (asked !== source.peek()) return;
  fault.value = found;
  const errors = found?.line && found.file === asked.name ? [{ line: found.line, message: found.message }] : [];
  const warnings = (reading?.warnings ?? []).flatMap((message) => {
    const line = lineOf(message, asked.name);
    return line ? { line, message } : [];
  });
  markLines([
    ...errors.map((mark) => ({ ...mark, severity: 'error' as const })),
    ...warnings.map((mark) => ({ ...mark, severity: 'warning' as const })),
  ]);
}

export function startReading(): void {
  opened.subscribe(() => batch(() => (sound.value = fault.value = undefined)));
  effect(() => {
    const [asked, accuracy] = [source.value, tolerance.value];
    const timer = setTimeout(() => read(asked, accuracy), editor.hasFocus ? TYPING_PAUSE : 0);
    return () => clearTimeout(timer);
  });
}
