// The flux, its divergence and the law that it follows, in either form.
import type { Problem } from '@thermolag/core';
import {
  conductivityAlong,
  constantQuantity,
  product,
  reciprocal,
  variable,
  ZERO,
  ONE,
} from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import type { Carrier, Fields } from './fields.js';
import { minus, slopeOf, term, times, valueOf, type Equation, type Term } from './terms.js';

/** g = k grad T. */
const gradientOf = ({ conductor, temperature }: Carrier, axis: number): Term =>
  term(conductivityAlong(conductor, axis), slopeOf(temperature, axis));

export function fluxOf(carrier: Carrier, axis: number): Term[] {
  return carrier.fluxes.length > 0 ? [term(ONE, valueOf(carrier.fluxes[axis]))] : minus([gradientOf(carrier, axis)]);
}

/** Of -k T_x, by the chain rule. */
function plainSlope({ geometry, time }: Problem, { carriers }: Fields, carrier: Carrier, axis: number): Term[] {
  const { coefficient, factors } = gradientOf(carrier, axis);
  const firstCurvature = 1 + geometry.coordinates.length + (time ? 1 : 0);
  return minus([
    term(coefficient, { field: carrier.temperature, channel: firstCurvature + axis }),
    term(coefficient.derivative(geometry.coordinates[axis]), ...factors),
    ...carriers.map(({ name, temperature }) =>
      term(coefficient.derivative(name), slopeOf(temperature, axis), ...factors),
    ),
  ]);
}

export function divergenceOf(problem: Problem, fields: Fields, carrier: Carrier): Term[] {
  const { coordinates, shape } = problem.geometry;
  const spreading = product(constantQuantity(shape === 'sphere' ? 2 : 1), reciprocal(variable('r')));
  return (carrier.conducts ? coordinates : []).flatMap((name, axis) => [
    ...(carrier.fluxes.length > 0
      ? [term(ONE, slopeOf(carrier.fluxes[axis], axis))]
      : plainSlope(problem, fields, carrier, axis)),
    ...(name === 'r' ? times(spreading, fluxOf(carrier, axis)) : []),
  ]);
}

/** The coefficients a_j and b_j of the two lags, from j = 0. */
export function lagCoefficients({ conductor: { lag } }: Carrier, j: number): [Quantity, Quantity] {
  return j === 0 ? [ONE, ONE] : [lag.flux[j - 1] ?? ZERO, lag.gradient[j - 1] ?? ZERO];
}

/**
 * z_j = z_(j+1)' + a_j q + b_j g, for j from 0 to the order n of the lags, with z_0 = z_(n+1) = 0. These need only
 * first derivatives, and without lags they are Fourier's law. A residual in the j-th changes q by s^j / A(s) of itself.
 */
export function fluxLaws({ geometry }: Problem, carrier: Carrier, index: number): Equation[] {
  const timeAxis = geometry.coordinates.length;
  return carrier.memories.flatMap((states, axis) =>
    [undefined, ...states].map((state, j): Equation => {
      const [a, b] = lagCoefficients(carrier, j);
      return {
        terms: [
          ...times(a, fluxOf(carrier, axis)),
          ...times(b, [gradientOf(carrier, axis)]),
          ...(j < states.length ? [term(ONE, slopeOf(states[j], timeAxis))] : []),
          ...(state === undefined ? [] : minus([term(ONE, valueOf(state))])),
        ],
        weight: ([own]) => own[index].flux[axis] * own[index].memory(j),
      };
    }),
  );
}
