// Plans steps of few different lengths, since each length has a kernel of its own.
import { widthsOf } from '../geometry/box-tree.js';
import { boundsOf } from '../geometry/sample.js';
import { restingState } from '../physics/inventory.js';
import { waveOf } from '../physics/lengths.js';
import { isLayered, materialsOf } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import type { Resolution } from '../solve/solver.js';
import { shortestAge, type Interval } from '../time/schedule.js';

/** At level 0 no step is longer than this part of the whole time, nor a wave's path in it than this of the body. */
const [LONGEST, WAVE_PATH] = [1 / 6, 1 / 6];

/** Before the first output after a jump. One step leaves a sixth of some fast modes, which several damp away. */
const FIRST_STEPS = 4;

/** The longest step that follows a thermal wave, and the time for which it lives. */
function wavesIn(problem: Problem): { step: number; life: number }[] {
  const { geometry, time, output } = problem;
  const state = restingState(problem, Object.values(output.probes)[0]);
  const size = Math.max(...widthsOf(boundsOf(geometry)));
  const parts =
    isLayered(geometry) && geometry.shape === 'slab'
      ? geometry.layers.map(({ material, from, to }) => ({ material, size: to - from }))
      : materialsOf(geometry).map((material) => ({ material, size }));
  return parts.flatMap((part) => {
    const wave = waveOf(part.material, 0, state, time!.end);
    return wave ? { step: (WAVE_PATH * part.size) / wave.speed, life: wave.range / wave.speed } : [];
  });
}

/** For each interval, the ends of its steps. */
export function stepPlan(
  problem: Problem,
  schedule: readonly Interval[],
  { level, tolerance, options }: Resolution,
  longest = Infinity,
): (interval: Interval) => Generator<number> {
  const [age, waves] = [shortestAge(problem, schedule), wavesIn(problem)];
  const given = options.step as number | undefined;
  const parts = 2 ** level * (given ? 1 : Math.ceil((1e-3 / tolerance) ** 0.2 - 0.3) || 1);
  const naturalAt = (time: number, { width, lastEvent }: Interval): number => {
    const elapsed = time - lastEvent;
    // Lengths grow by fours, so that runs of steps share one.
    const first = age / FIRST_STEPS;
    const grown = first * 4 ** Math.max(0, Math.floor(Math.log(elapsed / first + 1e-9) / Math.log(4) + 1e-6));
    const alive = waves.filter(({ life }) => elapsed < life).map(({ step }) => step);
    return Math.min(width, grown, longest, LONGEST * problem.time!.end, ...alive);
  };
  return function* (interval) {
    const { from, to } = interval;
    for (let time = from; time < to;) {
      const count = Math.ceil((to - time) / (given ?? naturalAt(time, interval)) - 1e-6);
      const [start, end] = [time, count <= 1 ? to : time + (to - time) / count];
      for (let part = 1; part < parts; part++) yield start + ((end - start) * part) / parts;
      yield (time = end);
    }
  };
}
