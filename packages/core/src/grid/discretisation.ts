import type { Discretisation } from '../balance/heat-system.js';
import type { Readout } from '../balance/history.js';
import { describeUnknown } from './grid.js';
import { startFromRates } from './initial-rates.js';
import { restingStateOf } from './initial.js';
import { linearSolverFor } from './linear/choose.js';
import { meltDepthReader } from './melt-depth.js';
import { termsOf, type Model } from './model.js';
import { gridReaderAt } from './read.js';

/** Call it once for a model, before `termsOf`: initial rates add terms. */
export function initialStateOf(model: Model): Float64Array {
  const { time, initial } = model.problem;
  return time && initial?.rate ? startFromRates(model, initial.rate, initial.acceleration) : restingStateOf(model);
}

export function discretisationOf(model: Model, solverFor = linearSolverFor): Discretisation {
  const { grid, layout, held } = model;
  const initial = initialStateOf(model);
  return {
    problem: model.problem,
    unknowns: grid.unknowns,
    layout,
    held,
    initial,
    terms: termsOf(model),
    indices: grid.blocks.map(({ index }) => index),
    solverFor: (jacobian) => solverFor(jacobian, grid),
    describe: (unknown) => describeUnknown(grid, unknown),
  };
}

export function readoutOf({ problem, grid, layout: { reference } }: Model): Readout {
  return {
    problem,
    unknowns: grid.unknowns,
    readerAt: (point) => gridReaderAt(grid, point, reference),
    meltDepth: meltDepthReader(problem, grid, reference),
  };
}
