// For each trace: the fit, its residuals, and the sensitivity curves.
import type { FittedTrace } from '@thermolag/inverse';
import { MOST_PANELS, nameOf, type Figure, type Panel } from '../report/figure.js';
import { strokesFor, type Stroke } from '../report/strokes.js';
import { thin } from '../text/table.js';
import { convenientUnit, labelled } from '../text/units.js';
import { signalUnit, type FitOutcome } from './summary.js';

/** Of one curve. More would not show, and fit.csv has them all. */
const MOST_DOTS = 5000;

const SOLID = [1, 0];
const MEASURED: Stroke = { method: 'measured', colour: '#9aa5b1', dash: SOLID, width: 1.2 };
const FITTED: Stroke = { method: 'fitted', colour: '#0072b2', dash: SOLID, width: 2.2 };
const RESIDUAL: Stroke = { ...FITTED, method: 'measured − fitted', width: 1.2 };
const RIVALS = [
  { colour: '#e69f00', dash: [8, 5], width: 1.6 },
  { colour: '#009e73', dash: [2, 4], width: 1.6 },
];

function figuresOfTrace({ problem, fit, models = [] }: FitOutcome, trace: FittedTrace, index: number): Figure[] {
  const { times, measured, fitted, sensitivities } = trace;
  const shown = thin([...times.keys()], MOST_DOTS);
  const curve = (method: string, values: readonly number[]): Panel['curves'][number] => ({
    method,
    dots: shown.map((i) => ({ x: times[i], y: values[i] })),
  });
  const unit = signalUnit(problem, trace);
  const time = convenientUnit(problem, 'time', Math.max(-times[0], times[times.length - 1]));
  const figure = (name: string, title: string, y: string, curves: Panel['curves']): Omit<Figure, 'caption'> => ({
    name: fit.traces.length > 1 ? `${name}-${index + 1}` : name,
    title: `${title} ${trace.name}`,
    x: { title: labelled('time', time.symbol), size: time.size },
    y: { title: labelled(y, unit), size: 1 },
    panels: [{ title: '', curves }],
  });
  const rivals = models.flatMap(({ model, fit: other }) =>
    other && other !== fit ? curve(model, other.traces[index].fitted) : [],
  );
  const residuals = measured.map((value, i) => value - fitted[i]);
  const slopes = Object.entries(sensitivities).map(([name, values]) => curve(name, values));
  const signal = trace.unit ? 'Signal' : nameOf(trace.field);
  return [
    {
      ...figure('fit', 'Fit to', signal, [curve(MEASURED.method, measured), ...rivals, curve(FITTED.method, fitted)]),
      caption: `${nameOf(trace.field)} at the probe "${trace.probe}".`,
      strokes: [MEASURED, FITTED, ...rivals.map(({ method }, i) => ({ method, ...RIVALS[i] }))],
    },
    {
      ...figure('residuals', 'Residuals of', 'Residual', [curve(RESIDUAL.method, residuals)]),
      caption: 'A model that explains the data leaves noise without a pattern.',
      strokes: [RESIDUAL],
    },
    {
      ...figure('sensitivity', 'Sensitivity of', 'p ∂signal/∂p', slopes),
      caption:
        'The change of the signal for a relative change of each parameter p. Curves of one shape cannot be told apart.',
      strokes: strokesFor(Object.keys(sensitivities), []).map((stroke) => ({ ...stroke, width: 2 })),
    },
  ];
}

export function fitFigures(outcome: FitOutcome): Figure[] {
  const figures = outcome.fit.traces.slice(0, MOST_PANELS).flatMap((trace, i) => figuresOfTrace(outcome, trace, i));
  return figures.filter(({ panels }) => panels[0].curves.length > 0);
}
