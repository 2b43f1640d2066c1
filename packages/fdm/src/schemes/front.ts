import type { Approximation, Problem, Resolution, RunContext, Solver } from '@thermolag/core';
import { history, planGrid, stepControl, type Account, type Readout } from '@thermolag/core/internal';
import { Body } from '../front/body.js';
import { whyNotFront } from '../front/coverage.js';
import { meltingLayerOf } from '../front/layer.js';
import { frontMesh } from '../front/mesh.js';
import { isMetastable, SLIGHTLY } from '../front/nucleation.js';
import { frontReaderAt } from '../front/read.js';
import { FrontStepper } from '../front/stepper.js';
import { FrontSystem } from '../front/system.js';

/** A front is born and ends within moments, which must be followed however long the interval around them is. */
const BRIEFER = 1e-6;

const METASTABLE =
  'At an output time the melting layer is past its melting temperature inside and has no front, which is born only at a face.';

function track(problem: Problem, resolution: Resolution, run: RunContext): Approximation {
  const { schedule, age, plans } = planGrid(problem, undefined, run);
  const layer = meltingLayerOf(problem);
  const body = new Body(problem, layer, frontMesh(problem, layer, plans[0], age, resolution.level));
  const control = stepControl(resolution);
  const system = new FrontSystem(body, 0.01 * control.tolerance, run.coarser?.scales ?? {});
  const stepper = new FrontStepper(body, system, { ...control, shortest: BRIEFER * control.shortest });
  const readout: Readout = {
    problem,
    unknowns: body.mesh.unknowns,
    readerAt: (point) => frontReaderAt(body, point),
    meltDepth: (state) => body.meltDepth(state),
  };
  let metastable = false;
  const account = (state: Float64Array): Account => {
    metastable ||= isMetastable(body, state, SLIGHTLY);
    return body.account(state);
  };
  const solved = history(readout, { initial: body.initial, account }, schedule, stepper, run);
  return { ...solved, warnings: metastable ? [METASTABLE] : [] };
}

/** Second-order differences on two grids that stretch with a sharp melt front, whose speed follows its superheating. */
export const front: Solver = {
  id: 'fdm/front',
  interfaceVersion: 1,
  description: 'grids that follow a sharp melt front (melting.kinetics), L-stable steps of order 4',
  order: { space: 2, time: 4 },
  whyNot: whyNotFront,
  solve: track,
};
