import { InputError, type Approximation, type Problem, type Solver } from '@thermolag/core';
import {
  lengthsOf,
  Memory,
  NONLINEAR,
  physicsOf,
  sidesOf,
  steadyState,
  whyNotCovered,
  type Work,
} from '@thermolag/core/potential';
import { landscapeOf } from '../sizes.js';
import { BoundaryPoints } from '../territories/body.js';
import { chartsOf, countsOn, territoriesOf } from '../territories/territories.js';
import { workOn } from '../work.js';

const ID = 'meshless/boundary-point';

/** By dimension: about the points at level 0, and the factor by which each level divides their spacing. */
const FIRST_COUNT = [0, 0, 60, 200];
const GROWTH = [0, 0, 2, 1.5];

function byPoints(work: Work): Approximation {
  const { problem, run, resolution, physics } = work;
  const { level, options } = resolution;
  const { mesh } = landscapeOf(problem, run);
  const { dimension } = mesh;
  const charts = chartsOf(sidesOf(mesh));
  const measure = charts.reduce((sum, chart) => sum + lengthsOf(chart).reduce((a, b) => a * b), 0);
  const spacing =
    (measure / ((options.points as number | undefined) ?? FIRST_COUNT[dimension])) ** (1 / (dimension - 1));
  const countsOf = (chart: (typeof charts)[number]): number[] => countsOn(chart, spacing, GROWTH[dimension] ** level);
  const count = charts.reduce((sum, chart) => sum + countsOf(chart).reduce((a, b) => a * b), 0);
  new Memory(ID, level).checkMatrices(count, 2 * count ** 2);
  const formulation = {
    direct: options.formulation !== 'indirect',
    hypersingular: options.equation === 'hypersingular',
  };
  const body = new BoundaryPoints(work, territoriesOf(work, charts, countsOf), formulation);
  const solved = steadyState(work, body);
  if (options.fields !== 'gradient') return solved;
  const at: Approximation['at'] = (point, time) => {
    const slopes = body
      .gradientAt(point)
      .map((slope, axis) => [`dTd${'xyz'[axis]}`, slope / physics.zones[0].conductivity]);
    return { ...solved.at(point, time), ...Object.fromEntries(slopes) };
  };
  return { ...solved, at };
}

const hasHoles = ({ geometry }: Problem): boolean =>
  geometry.shape === 'mesh' || ('holes' in geometry && geometry.holes.length > 0);

/** Ma and Qin (2007). */
export const boundaryPoint: Solver = {
  id: ID,
  interfaceVersion: 1,
  description: 'boundary points with moving elements, for steady problems without sources',
  order: { space: 1, time: 1, uneven: true },
  options: {
    formulation: {
      description: 'in the physical values, or in the density of a layer',
      type: { oneOf: ['direct', 'indirect'] },
    },
    equation: { description: 'the first or the second of the paper', type: { oneOf: ['singular', 'hypersingular'] } },
    fields: { description: 'whether the gradient is reported too', type: { oneOf: ['temperature', 'gradient'] } },
    points: { description: 'about their number', type: 'count', fixesResolution: true },
  },
  whyNot: (problem) =>
    whyNotCovered(problem, ['steady', ...NONLINEAR]) ??
    (physicsOf(problem).zones[0].heating.length > 0
      ? 'it does not handle sources or perfusion within the body'
      : undefined),
  solve(problem, resolution, run) {
    if (resolution.options.equation === 'hypersingular' && hasHoles(problem)) {
      const fault = 'The hypersingular equations have no unique solution in a body that may have holes.';
      throw new InputError(fault, 'Give "singular".', { key: 'option equation' });
    }
    return workOn(problem, resolution, run, byPoints);
  },
};
