// For each field, its envelope and its Sobol indices.
import type { Problem } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import {
  axisOf,
  DOSE_DECADES,
  lesionDose,
  MOST_PANELS,
  nameOf,
  probeAxis,
  timeAxis,
  type Dot,
  type Figure,
  type Panel,
} from '../report/figure.js';
import { strokesFor, type Stroke } from '../report/strokes.js';
import { thin } from '../text/table.js';
import { formatCoordinates } from '../text/units.js';
import { tracksOf, type Column, type Result, type Track } from './result.js';

const MOST_DOTS = 2000;

const STYLES: Record<Column['kind'], Pick<Stroke, 'colour' | 'dash'>> = {
  envelope: { colour: '#0072b2', dash: [1, 0] },
  nominal: { colour: '#1f2933', dash: [1, 0] },
  quantile: { colour: '#009e73', dash: [1.5, 2.5] },
  interval: { colour: '#d55e00', dash: [5, 4] },
};

/** The tracks of one field, and how they spread over panels: against time, or side by side in a steady problem. */
class Group {
  readonly isSteady: boolean;

  constructor(
    private readonly problem: Problem,
    readonly field: string,
    readonly tracks: readonly Track[],
  ) {
    this.isSteady = !problem.time && !problem.vessels;
  }

  get x(): Figure['x'] {
    const { problem, tracks, field } = this;
    return this.isSteady
      ? { ...probeAxis(problem), names: tracks.map(({ probe }) => probe ?? field) }
      : timeAxis(problem);
  }

  /** `draw` gets a function that turns each track's values into the dots of this panel. */
  panels(draw: (dots: (valuesOf: (track: Track) => readonly number[]) => Dot[]) => Omit<Panel, 'title'>): Panel[] {
    const { problem, tracks } = this;
    if (this.isSteady)
      return [{ title: '', ...draw((valuesOf) => tracks.map((track, x) => ({ x, y: valuesOf(track)[0] }))) }];
    const times = reportTimes(problem);
    return tracks.slice(0, MOST_PANELS).map((track) => ({
      title:
        track.probe === undefined
          ? ''
          : `${track.probe} (${formatCoordinates(problem, problem.output.probes[track.probe])})`,
      ...draw((valuesOf) =>
        thin(
          valuesOf(track).map((y, i) => ({ x: times[i], y })),
          MOST_DOTS,
        ),
      ),
    }));
  }

  get remark(): string {
    const shown = this.tracks.length > MOST_PANELS ? ` These are the first ${MOST_PANELS} probes.` : '';
    return this.isSteady ? '' : ` The lines only join the values that are reported.${shown}`;
  }
}

function envelopeFigure(problem: Problem, result: Result, group: Group): Figure {
  const { field, tracks } = group;
  const [{ columns }] = tracks;
  const lesion = lesionDose(field);
  const least =
    lesion === undefined ? -Infinity : Math.min(lesion, result.scales[field] || lesion) * 10 ** -DOSE_DECADES;
  const y = { ...axisOf(problem, nameOf(field), field, result.scales[field]), log: lesion !== undefined };
  const floor = y.log ? ` Doses below ${least.toExponential(0)} are drawn at that level.` : '';
  return {
    name: `bounds-${field}`,
    title: `${nameOf(field)}: bounds`,
    caption: `The shaded envelope holds the results for all values of the parameters.${group.remark}${floor}`,
    x: group.x,
    y,
    showsDifferences: true,
    strokes: columns.map(({ name, kind }) => ({ method: name, ...STYLES[kind], width: kind === 'envelope' ? 2.5 : 0 })),
    panels: group.panels((dots) => {
      const curves = columns.map(({ name }, i) => ({
        method: name,
        dots: dots((track) => track.columns[i].values.map((value) => Math.max(least, value))),
      }));
      return { curves, band: [curves[0].dots, curves[2].dots] };
    }),
  };
}

function sobolFigures({ sobol = {} }: Result, group: Group): Figure[] {
  const { field } = group;
  const names = Object.keys(sobol);
  const panels = group
    .panels((dots) => ({
      curves: names.map((name) => ({
        method: name,
        dots: dots((track) => track.of(sobol[name].total).map((share) => share ?? NaN)),
      })),
    }))
    .filter(({ curves }) => curves[0]?.dots.some(({ y }) => Number.isFinite(y)));
  if (panels.length === 0) return [];
  const caption = `Each parameter's share of the variance, with its interactions. There is none where the result varies by less than its error.`;
  return [
    {
      name: `sobol-${field}`,
      title: `${nameOf(field)}: total Sobol indices`,
      caption: caption + group.remark,
      x: group.x,
      y: { title: 'share of the variance', size: 1 },
      sharesY: true,
      showsDifferences: true,
      strokes: strokesFor(names, []).map((stroke) => ({ ...stroke, width: 0 })),
      panels,
    },
  ];
}

export function boundsFigures(problem: Problem, result: Result): Figure[] {
  const tracks = tracksOf(problem, result);
  return [...new Set(tracks.map(({ field }) => field))].flatMap((field) => {
    const group = new Group(
      problem,
      field,
      tracks.filter((track) => track.field === field),
    );
    return [envelopeFigure(problem, result, group), ...sobolFigures(result, group)];
  });
}
