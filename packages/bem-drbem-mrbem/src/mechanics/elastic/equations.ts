// The boundary integral equation of a solid without loads in its body, at each node's source x:
//
//     ∫ T (u - u(x)) = ∫ U t
//
// Taking u(x) out is the rigid motion that removes the free term and the strong singularity.
import { SolveError } from '@thermolag/core';
import { factorLU, SingularMatrixError, type Factorisation, type Matrix } from '@thermolag/linalg';
import type { Boundary, BoundaryNode } from '../base/boundary.js';
import { AT, type StaticKernel } from '../base/kelvin.js';
import { STRIDE, type Quadrature, type Samples } from '../base/quadrature.js';

/** For each polynomial of an element, the integrals of U and then of T, each 3 × 3. */
const BLOCK = 18;

/** For each element: for each load, its displacements and then its tractions, three for each polynomial. */
export type Densities = readonly Float64Array[];

const [values, pair] = [new Float64Array(AT.end), new Float64Array(BLOCK)];

function integrate(
  kernel: StaticKernel,
  { count, points, shapes }: Samples,
  source: readonly number[],
  block: Float64Array,
): void {
  const width = block.length / BLOCK;
  block.fill(0);
  for (let q = 0, at = 0; q < count; q++, at += STRIDE) {
    kernel(points[at] - source[0], points[at + 1] - source[1], points[at + 2] - source[2], values);
    const weight = points[at + 6];
    const x = weight * points[at + 3];
    const y = weight * points[at + 4];
    const z = weight * points[at + 5];
    for (let k = 0, s = 9; k < 9; k += 3, s += 6) {
      pair[9 + k] = values[s] * x + values[s + 5] * y + values[s + 4] * z;
      pair[10 + k] = values[s + 5] * x + values[s + 1] * y + values[s + 3] * z;
      pair[11 + k] = values[s + 4] * x + values[s + 3] * y + values[s + 2] * z;
    }
    for (let i = 0; i < 9; i++) pair[i] = weight * values[i];
    for (let i = 0; i < BLOCK; i += 6) {
      const a = pair[i];
      const b = pair[i + 1];
      const c = pair[i + 2];
      const d = pair[i + 3];
      const e = pair[i + 4];
      const f = pair[i + 5];
      for (let j = 0, to = i; j < width; j++, to += BLOCK) {
        const shape = shapes[q * width + j];
        block[to] += shape * a;
        block[to + 1] += shape * b;
        block[to + 2] += shape * c;
        block[to + 3] += shape * d;
        block[to + 4] += shape * e;
        block[to + 5] += shape * f;
      }
    }
  }
}

export class Equations {
  private factors: Factorisation<Float64Array, Matrix> | undefined;

  /** `tick` is told the finished part. */
  constructor(
    private readonly boundary: Boundary,
    private readonly kernel: StaticKernel,
    private readonly quadrature: Quadrature,
    private readonly tick: (fraction: number) => void,
  ) {}

  /**
   * `given` has, for each element, for each load, the three given values at each polynomial's node. They belong to the
   * element, since a pressure differs between facets that share a node. The integrals are not kept, to save memory.
   */
  solve(given: readonly Float64Array[], loads: number): Densities {
    const { elements, conditions, nodes } = this.boundary;
    const size = 3 * nodes.length;
    const matrix = this.factors ? undefined : new Float64Array(size * size);
    const rhs = new Float64Array(size * loads);
    const blocks = elements.map((element) => new Float64Array(BLOCK * element.nodes.length));
    const held = conditions.map((condition) => condition.held.map(Boolean));
    nodes.forEach((node, index) => {
      this.tick(index / nodes.length);
      this.fillBlocks(node, blocks);
      elements.forEach(({ nodes: own }, e) => {
        const [block, known, isHeld] = [blocks[e], given[e], held[e]];
        for (let j = 0; j < own.length; j++) {
          for (let k = 0, row = 3 * index; k < 3; k++, row++) {
            for (let i = 0; i < 3; i++) {
              const U = block[BLOCK * j + 3 * k + i];
              const T = block[BLOCK * j + 9 + 3 * k + i];
              if (matrix) matrix[row * size + 3 * own[j] + i] += isHeld[i] ? -U : T;
              for (let load = 0; load < loads; load++)
                rhs[row * loads + load] += (isHeld[i] ? -T : U) * known[3 * (load * own.length + j) + i];
            }
          }
        }
      });
    });
    try {
      this.factors ??= factorLU({ rows: size, columns: size, data: matrix! });
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SolveError('diverged', 'The equations of the boundary are singular. Is every part of the body held?');
    }
    const found = this.factors.solve({ rows: size, columns: loads, data: rhs }).data;
    return elements.map(({ nodes: own }, e) =>
      new Float64Array(6 * own.length * loads).map((_, at) => {
        const [half, j, i] = [Math.floor(at / (3 * own.length)), Math.floor(at / 3) % own.length, at % 3];
        const load = half >> 1;
        return held[e][i] === (half % 2 === 0)
          ? given[e][3 * (load * own.length + j) + i]
          : found[(3 * own[j] + i) * loads + load];
      }),
    );
  }

  /** Gives back the memory of the factors, where no other loads are to come. */
  release(): void {
    this.factors = undefined;
  }

  private fillBlocks({ source, spot }: BoundaryNode, blocks: readonly Float64Array[]): void {
    const { elements } = this.boundary;
    const rigid = new Float64Array(9);
    elements.forEach((element, e) => {
      const block = blocks[e];
      integrate(this.kernel, this.quadrature.over(element, source), source, block);
      for (let at = 9; at < block.length; at += BLOCK) for (let i = 0; i < 9; i++) rigid[i] += block[at + i];
    });
    const shapes = new Float64Array(elements[spot.element].nodes.length);
    elements[spot.element].shapes(spot.u, spot.v, shapes);
    shapes.forEach((shape, j) => rigid.forEach((sum, i) => (blocks[spot.element][BLOCK * j + 9 + i] -= shape * sum)));
  }
}
