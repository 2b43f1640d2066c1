// No point may fall where T passes through a narrow peak of a property, such as a latent heat, so no residual shows it.
import type { ProbeValues } from '@thermolag/core';
import { materialsOf, restingState, varyingIn } from '@thermolag/core/internal';
import type { Quantity, State } from '@thermolag/core/toolkit';
import type { Scales } from '../equations/sensitivity.js';
import type { Model } from '../model.js';
import { valueOrError } from '../network/lenient.js';

/** A peak that spans less than this part of the temperature's scale may be missed. */
const NARROW = 0.01;

/** The area of the narrow peaks between two temperatures, as a part of that under the whole curve. */
function narrowShare(value: Quantity, name: 'T' | 'Te', state: State, from: number, to: number, scale: number): number {
  const at = (temperature: number): number => Number(valueOrError(value, { ...state, [name]: temperature }));
  const marks = value.landmarks(name, from, to, state);
  const peaks = marks.flatMap(({ at: middle, width }, i) => {
    if (width > 0) return { middle, span: 2 * width };
    return i > 0 ? { middle: (marks[i - 1].at + middle) / 2, span: middle - marks[i - 1].at } : [];
  });
  const reach = NARROW * scale;
  return peaks
    .filter(({ span }) => span < reach)
    .reduce((sum, { middle, span }) => {
      const [own, around] = [at(middle), (at(middle - reach) + at(middle + reach)) / 2];
      const area = Math.abs(own - around) * span;
      return sum + (area / (area + Math.abs(around) * scale) || 0);
    }, 0);
}

/** The largest such part, over the temperatures that the body may have reached. */
export function unseenIn({ problem }: Model, probes: ProbeValues, body: Scales): number {
  const { geometry, sources, boundaries, output } = problem;
  const values = varyingIn([materialsOf(geometry), sources, boundaries, 'layers' in geometry && geometry.layers]);
  const [[probe, point]] = Object.entries(output.probes);
  const state = restingState(problem, point, (problem.time?.end ?? 0) / 2);
  const middle = problem.time ? state.T : probes[probe].T[0];
  const shares = (['T', 'Te'] as const).flatMap((name, i) =>
    values
      .filter(({ variables }) => variables.includes(name) && body[i] > 0)
      .map((value) => narrowShare(value, name, state, middle - body[i], middle + body[i], body[i])),
  );
  return Math.max(0, ...shares);
}
