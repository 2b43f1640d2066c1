import {
  SolveError,
  type Approximation,
  type Point,
  type Problem,
  type Resolution,
  type RunContext,
} from '@thermolag/core';
import { planGrid, sampleProbes } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { Body } from './body.js';
import { checkCost } from './budget.js';
import { axesOf, Cells } from './lattice/cells.js';
import { March } from './march.js';
import { meltReader, type Melt } from './results/melt.js';
import { readerAt } from './results/read.js';
import { describeUnits } from './results/units.js';
import { runsOf, type Run } from './steps.js';

const MISSED = 'A face begins to melt in a layer that is thinner than the cells.';
/** A melt front that moves from cell to cell converges unevenly, and by first order until its band is resolved. */
const MELTING_ORDER = { space: 1, time: 1, uneven: true };
/** Up to this level, a temperature for which a formula has no value may be the lattice's own overshoot. */
const ROUGH_LEVEL = 1;

function history(problem: Problem, body: Body, runs: readonly Run[], run: RunContext): Approximation {
  const { times, probes: points } = problem.output;
  const march = new March(body, runs);
  const readers = new Map(Object.values(points).map((point) => [point, readerAt(problem, body.fields, point)]));
  const meltOf = meltReader(problem, body.fields);
  const melts: Melt[] = [];
  const energy = { stored: [] as number[], absorbed: [] as number[], exchanged: [] as number[], turnover: 0 };
  const probes = sampleProbes(problem, (point, time) => {
    if (time === times[energy.stored.length]) {
      const { T } = march.toOutput(time, (now) => run.progress(now / times[times.length - 1]));
      const { net, gross } = body.stored();
      energy.stored.push(net);
      energy.absorbed.push(body.ledger.absorbed);
      energy.exchanged.push(body.ledger.exchanged);
      energy.turnover = Math.max(energy.turnover, gross);
      if (meltOf) melts.push(meltOf(T));
    }
    return readers.get(point)!(body.fields.arrays, time);
  });
  const melted = melts.some(({ depth }) => depth > 0);
  return {
    at: (point: Point, time) =>
      (readers.get(point) ?? readerAt(problem, body.fields, point))(march.fieldsAt(time), time),
    probes,
    series: meltOf && { meltDepth: melts.map(({ depth }) => depth), meltBand: melts.map(({ band }) => band) },
    energy,
    order: melted ? MELTING_ORDER : undefined,
    overlooks: !melted && melts.some(({ missed }) => missed) ? MISSED : undefined,
    stats: {
      unknowns: body.carriers.flatMap(({ parts }) => parts).reduce((sum, part) => sum + (part?.cells.length ?? 0), 0),
      steps: march.steps,
    },
  };
}

/** Solves a problem at one level. */
export function solveOnLattice(problem: Problem, resolution: Resolution, run: RunContext): Approximation {
  const { schedule, plans } = planGrid(problem, undefined, run);
  const axes = axesOf(problem, plans, resolution);
  const runs = runsOf(problem, schedule, axesOf(problem, plans, { ...resolution, level: 0 }), resolution);
  checkCost(problem, axes, runs, resolution, run);
  problem.overruns.discard();
  const [{ from, to, count }] = runs;
  const body = new Body(
    problem,
    new Cells(problem.geometry as LayeredGeometry, axes),
    (to - from) / count,
    resolution.level,
  );
  try {
    const solved = history(problem, body, runs, run);
    problem.overruns.accept();
    return { ...solved, warnings: resolution.options.units === 'lattice' ? describeUnits(body, runs) : [] };
  } catch (error) {
    if ((error as Error).name !== 'InputError' || resolution.level > ROUGH_LEVEL) throw error;
    throw new SolveError('diverged', (error as Error).message);
  }
}
