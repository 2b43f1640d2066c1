import type { Approximation, Point, Problem, RunContext } from '@thermolag/core';
import { sampleProbes } from '@thermolag/core/internal';
import type { Body } from '../body.js';
import { March } from '../march.js';
import type { Run } from '../steps.js';
import { meltReader, type Melt } from './melt.js';
import { readerAt } from './read.js';

const MISSED = 'A face begins to melt in a layer that is thinner than the cells.';
/** Steps shrink fourfold, so their first order is a second one per level. */
const ORDER = { space: 2, time: 2 };
/** A melt front that moves from cell to cell converges unevenly, and by first order until its band is resolved. */
const meltingOrder = (melts: readonly Melt[]): Approximation['order'] => ({
  space: melts.every(({ steepest }) => steepest < 0.2) ? 2 : 1,
  time: 1,
  uneven: true,
});

/** Marches through the output times, reading the probes, the melt and the energy account. */
export function history(problem: Problem, body: Body, runs: readonly Run[], run: RunContext): Approximation {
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
    order: melted ? meltingOrder(melts) : ORDER,
    overlooks: !melted && melts.some(({ missed }) => missed) ? MISSED : undefined,
    stats: {
      unknowns: body.carriers.flatMap(({ parts }) => parts).reduce((sum, part) => sum + (part?.cells.length ?? 0), 0),
      steps: march.steps,
    },
  };
}
