import {
  SolveError,
  type Approximation,
  type Point,
  type Problem,
  type Resolution,
  type RunContext,
} from '@thermolag/core';
import { materialsOf, measureScales, planGrid, sampleProbes } from '@thermolag/core/internal';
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
const meltingOrder = (melts: readonly Melt[]): Approximation['order'] => ({
  space: melts.every(({ steepest }) => steepest < 0.2) ? 2 : 1,
  time: 1,
  uneven: true,
});
/** A melting band is a front if it spans less than this part of the scale of T. */
const NARROW = 0.05;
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
    order: melted ? meltingOrder(melts) : undefined,
    overlooks: !melted && melts.some(({ missed }) => missed) ? MISSED : undefined,
    stats: {
      unknowns: body.carriers.flatMap(({ parts }) => parts).reduce((sum, part) => sum + (part?.cells.length ?? 0), 0),
      steps: march.steps,
    },
  };
}

/** With small cells wherever the melt front passes in `guide`. */
function solveAfter(problem: Problem, resolution: Resolution, run: RunContext, guide?: Approximation): Approximation {
  const { schedule, plans } = planGrid(problem, guide, run);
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

/** Solves a problem at one level. The coarsest finds out for itself where a melt front passes. */
export function solveOnLattice(problem: Problem, resolution: Resolution, run: RunContext): Approximation {
  const coarser = run.coarser?.approximation ?? solveAfter(problem, resolution, run);
  const scale = coarser.series && measureScales(problem, coarser.probes!, coarser.at).T;
  const sharp = materialsOf(problem.geometry).some(({ melting }) => melting && 2 * melting.halfWidth < NARROW * scale!);
  return sharp || run.coarser ? solveAfter(problem, resolution, run, sharp ? coarser : undefined) : coarser;
}
