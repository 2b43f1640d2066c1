// Lays the curves of the methods over each other.
import { computed, signal } from '@preact/signals';
import type { Figure } from '@thermolag/compare/src/report/figure.js';
import { strokesFor, type Stroke } from '@thermolag/compare/src/report/strokes.js';
import { opened } from './document.js';
import { sound } from './reading.js';
import { covering, finished, runs, type Run } from './runs.js';

const PINNED: Stroke = { method: 'pinned', colour: '#9aa5b1', dash: [5, 4], width: 1.6 };

/** In pixels. Good methods coincide, so each line shows a margin of the one beneath. */
const WIDTH = { thinnest: 2.2, step: 3.2, widest: 13 };

/** One for each chosen method, under the id that was chosen. */
export const strokes = computed(() => {
  const families = (sound.value?.reading.methods ?? []).map(({ id }) => id).filter((id) => !id.includes('/'));
  const above = covering.value.length - 1;
  const step = Math.min(WIDTH.step, (WIDTH.widest - WIDTH.thinnest) / above);
  return strokesFor(covering.value, families).map((stroke, i) => ({
    ...stroke,
    width: WIDTH.thinnest + step * (above - i),
  }));
});

/** A run whose curves stay, to see a change against. */
export const pinned = signal<Run | undefined>(undefined);
opened.subscribe(() => (pinned.value = undefined));

/** A curve's name goes wherever the curve does, so it carries any doubt. */
export function labelOf(name: string, { solved, state }: Run): string {
  const doubts = [state === 'cancelled' && 'outdated', !solved?.data.converged && 'not converged'].filter(Boolean);
  return doubts.length > 0 ? `${name} (${doubts.join(', ')})` : name;
}

export function strokeOf(run: Run): Stroke {
  const stroke = strokes.value.find(({ method }) => method === run.request.method) ?? PINNED;
  return { ...stroke, method: labelOf(run.solved?.data.method ?? stroke.method, run) };
}

/** A slow method's earlier curves make way for the others' new ones. */
export const drawnRuns = computed(() => {
  const hasNew = finished.value.some(({ solved }) => solved);
  return runs.value.filter(({ solved, state, isSlow }) => solved && !(hasNew && state === 'solving' && isSlow));
});

export const figures = computed((): Figure[] => {
  const layers = drawnRuns.value.map((run) => ({ figures: run.solved?.figures ?? [], stroke: strokeOf(run) }));
  const frames = new Map(layers.flatMap((layer) => layer.figures.map((figure) => [figure.name, figure] as const)));
  const pin = pinned.value;
  if (pin)
    layers.unshift({ figures: pin.solved?.figures ?? [], stroke: { ...PINNED, method: labelOf('pinned', pin) } });
  // A family and the scheme that it picks give the same curve.
  const distinct = [...new Map(layers.map((layer) => [layer.stroke.method, layer])).values()];
  return [...frames.values()].map((frame) => ({
    ...frame,
    strokes: distinct.map(({ stroke }) => stroke),
    panels: frame.panels.map((panel) => ({
      ...panel,
      curves: distinct.flatMap((layer) => {
        const same = layer.figures.find(
          ({ name, x }) => name === frame.name && String(x.names) === String(frame.x.names),
        );
        const dots = same?.panels.find(({ title }) => title === panel.title)?.curves[0]?.dots;
        return dots ? { method: layer.stroke.method, dots } : [];
      }),
    })),
  }));
});
