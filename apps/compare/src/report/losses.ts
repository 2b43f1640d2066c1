// How the networks of a method were trained.
import { solutionsOf, type Comparison } from '../comparison.js';
import { thin } from '../text/table.js';
import { MOST_PANELS, type Figure } from './figure.js';
import { shade, type Stroke } from './strokes.js';

const nameOf = (training: number): string => `training ${training}`;

export function lossFigures({ rows }: Comparison, strokes: readonly Stroke[]): Figure[] {
  return solutionsOf(rows).map(({ method, losses = [] }) => {
    const { colour } = strokes.find((stroke) => stroke.method === method) as Stroke;
    const windows = [...new Set(losses.map(({ window }) => window))].sort((a, b) => a - b);
    return {
      name: `loss-${method.replace('/', '-')}`,
      title: `Loss of ${method}`,
      caption: 'At the training points, in each window of time that was trained. It jumps where new points are drawn.',
      x: { title: 'iteration', size: 1 },
      y: { title: 'loss', size: 1, log: true },
      sharesY: true,
      strokes: [
        { method: nameOf(1), colour: shade(colour, 0.3), dash: [1, 0], width: 3 },
        { method: nameOf(2), colour: shade(colour, -0.6), dash: [5, 3], width: 1.6 },
      ],
      panels: thin(windows, MOST_PANELS).map((window) => ({
        title: `window ${window}`,
        curves: losses
          .filter((history) => history.window === window)
          .map(({ training, iterations, loss }) => ({
            method: nameOf(training),
            dots: iterations.map((x, i) => ({ x, y: loss[i] })),
          })),
      })),
    };
  });
}
