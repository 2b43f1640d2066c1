// The stress on the boundary: the displacement gives the strain along it, and the traction gives the rest.
import { invertJacobian, stressOf } from '@thermolag/core/internal';
import { inverseAcoustic, strainOf, tractionOf } from './acoustic.js';
import type { Element, Foot } from './element.js';

/** The parameters of a triangle are singular at its apex, so it is read this far from there. */
const FROM_APEX = 1e-5;

/**
 * Returns a function from an element's nodal values, three for each of its polynomials, to the displacement and the
 * stress C : strain at one place. The tractions are those of that stress: add any pore or thermal stress to them first.
 */
export function recoveryAt(
  C: Float64Array,
  element: Element,
  foot: Pick<Foot, 'u' | 'v'>,
): (displacements: ArrayLike<number>, tractions: ArrayLike<number>) => number[] {
  const [u, v] = [foot.u, element.patch.shape === 'triangle' ? Math.min(foot.v, 1 - FROM_APEX) : foot.v];
  const [values, byU, byV] = ([undefined, 0, 1] as const).map((by) => {
    const shapes = new Float64Array(element.nodes.length);
    element.shapes(u, v, shapes, 0, by);
    return shapes;
  });
  const { normal } = element.siteAt(u, v);
  const [local, dual, compliance] = [0, 1, 2].map(() => new Float64Array(9));
  element.place(u, v, local);
  local.set(normal);
  // Its columns are the gradients of the distance, of u and of v.
  invertJacobian(local, 3, dual);
  inverseAcoustic(C, normal, compliance);
  const blend = (shapes: Float64Array, nodal: ArrayLike<number>): number[] =>
    [0, 1, 2].map((axis) => shapes.reduce((sum, shape, i) => sum + shape * nodal[3 * i + axis], 0));
  return (displacements, tractions) => {
    const [alongU, alongV] = [blend(byU, displacements), blend(byV, displacements)];
    const gradient = [0, 1, 2].flatMap((i) =>
      [0, 1, 2].map((j) => alongU[i] * dual[3 * j + 1] + alongV[i] * dual[3 * j + 2]),
    );
    const carried = tractionOf(stressOf(C, strainOf(gradient)), normal);
    const rest = blend(values, tractions).map((traction, i) => traction - carried[i]);
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        for (let k = 0; k < 3; k++) gradient[3 * i + j] += compliance[3 * i + k] * rest[k] * normal[j];
    return [...blend(values, displacements), ...stressOf(C, strainOf(gradient))];
  };
}
