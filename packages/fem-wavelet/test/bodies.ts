import { unstructured } from '@thermolag/fem-wavelet';
import { expectExact as expectOf } from '../../../tools/test/bodies.js';

export { body, circle, definitionOf, errorOf, observedOrder, OVER_DISC, SQUARE } from '../../../tools/test/bodies.js';

export const expectExact = (problem, exact, tolerance, method = unstructured) =>
  expectOf(problem, exact, tolerance, method);
