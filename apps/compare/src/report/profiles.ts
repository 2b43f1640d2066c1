// Each field through the depth of a layered body, at a few times.
import type { Problem, Solution } from '@thermolag/core';
import { isLayered, reportTimes, type LayeredGeometry } from '@thermolag/core/toolkit';
import { solutionsOf, type Comparison } from '../comparison.js';
import { thin } from '../text/table.js';
import { formatQuantity } from '../text/units.js';
import { axisOf, fieldsOf, nameOf, SAMPLING_SECONDS, type Figure } from './figure.js';
import { evenlySpaced, trace, type Sample } from './trace.js';

const MOST_TIMES = 4;

interface Plan {
  readonly problem: Problem;
  readonly geometry: LayeredGeometry;
  readonly times: readonly number[];
  readonly fields: readonly string[];
}

/** A sample's values run over the fields, time after time. The line passes through the first probe. */
function profileOf({ problem, geometry, times, fields }: Plan, solution: Solution): Sample[] | undefined {
  const [through] = Object.values(problem.output.probes);
  const evaluate = (depth: number): number[] =>
    times.flatMap((time) => {
      const values = solution.at(through.with(geometry.depthAxis, depth), time);
      return fields.map((field) => values[field] ?? NaN);
    });
  // A point on an interface reads the later layer, so each layer is also read just before its end.
  const inLayers = geometry.layers.flatMap(({ from, to }) => [...evenlySpaced(from, to - 2e-3 * (to - from), 8), to]);
  const seeds = [...new Set(inLayers)];
  return trace(evaluate, { seeds, middle: (from, to) => (from + to) / 2, seconds: SAMPLING_SECONDS });
}

/** The depth beyond which all curves are flat to the eye, if that is most of the body; otherwise the far face. */
function depthOfInterest(samples: readonly Sample[], curves: readonly number[]): number {
  const [near, far] = [samples[0], samples[samples.length - 1]];
  const departure = ({ values }: Sample): number =>
    Math.max(...curves.map((curve) => Math.abs(values[curve] - far.values[curve])));
  const visible = 2e-3 * Math.max(...samples.map(departure));
  const flatFrom = samples[samples.findLastIndex((sample) => departure(sample) > visible) + 1].at;
  return flatFrom > near.at && flatFrom - near.at < (far.at - near.at) / 3 ? flatFrom : far.at;
}

function profileFigure(plan: Plan, profiles: { method: string; samples: Sample[] }[], field: string): Figure {
  const { problem, geometry, times, fields } = plan;
  const indices = times.map((_, i) => i * fields.length + fields.indexOf(field));
  const reach = Math.max(...profiles.map(({ samples }) => depthOfInterest(samples, indices)));
  const [, size] = geometry.extent[geometry.depthAxis];
  const coordinate = geometry.coordinates[geometry.depthAxis];
  const line = geometry.coordinates.length > 1 ? ', through the first probe' : '';
  const cut =
    reach < size ? ` The body goes on to ${formatQuantity(problem, 'length', size)}, with no visible change.` : '';
  return {
    name: `profile-${field}`,
    title: `${nameOf(field)} through the body`,
    caption: `Along ${coordinate}${line}.${cut}`,
    x: axisOf(problem, coordinate, 'length', reach),
    y: axisOf(problem, field, field),
    sharesY: true,
    panels: times.map((time, i) => ({
      title: problem.time ? `t = ${formatQuantity(problem, 'time', time)}` : '',
      curves: profiles.map(({ method, samples }) => ({
        method,
        dots: samples.filter(({ at }) => at <= reach).map(({ at, values }) => ({ x: at, y: values[indices[i]] })),
      })),
    })),
  };
}

export function profileFigures({ problem, rows }: Comparison): Figure[] {
  const { geometry } = problem;
  if (!isLayered(geometry)) return [];
  const solutions = solutionsOf(rows);
  const all = reportTimes(problem);
  // Of a long list, the first time shows little but the initial state.
  const times = all.length > 2 * MOST_TIMES ? thin(all, MOST_TIMES + 1).slice(1) : thin(all, MOST_TIMES);
  const plan = { problem, geometry, times, fields: fieldsOf(solutions) };
  const profiles = solutions.map((solution) => ({ method: solution.method, samples: profileOf(plan, solution) ?? [] }));
  const drawn = profiles.filter(({ samples }) => samples.length > 0);
  const missing = profiles.filter(({ samples }) => samples.length === 0).map(({ method }) => method);
  const note = missing.length ? ` Left out, since sampling failed or took too long: ${missing.join(', ')}.` : '';
  if (drawn.length === 0) return [];
  return plan.fields
    .map((field) => profileFigure(plan, drawn, field))
    .map((figure) => ({ ...figure, caption: figure.caption + note }));
}
