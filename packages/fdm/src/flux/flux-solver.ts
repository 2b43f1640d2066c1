import { SolveError } from '@thermolag/core';
import type { Jacobian, LinearSolver } from '@thermolag/core/internal';
import { SingularMatrixError, SparseFactors, SparseMatrix } from '@thermolag/linalg';

/** Beyond this the factors would take more than a gigabyte. */
const MOST_FLUXES = 1.2e6;

/** A face between two cells, as one of them sees it: +1 where the flux leaves that cell, -1 where it enters. */
interface Side {
  readonly face: number;
  readonly sign: 1 | -1;
}

/** Every two faces of one cell, the same one twice included, and the product of their signs. */
function facePairs(from: Int32Array, to: Int32Array, cells: number): Record<'from' | 'to' | 'cell' | 'sign', number[]> {
  const sides = Array.from({ length: cells }, (): Side[] => []);
  from.forEach((cell, face) => sides[cell].push({ face, sign: 1 }));
  to.forEach((cell, face) => sides[cell].push({ face, sign: -1 }));
  const pairs: ReturnType<typeof facePairs> = { from: [], to: [], cell: [], sign: [] };
  sides.forEach((own, cell) => {
    for (const first of own) {
      for (const second of own) {
        pairs.from.push(first.face);
        pairs.to.push(second.face);
        pairs.cell.push(cell);
        pairs.sign.push(first.sign * second.sign);
      }
    }
  });
  return pairs;
}

/**
 * Solves a step for the heat flows q through the faces of the cells. With q and T as changes from the step's guess,
 * the energy equation of each cell and the lag law of each face are
 *
 *     A T = r - div q,        q = -G grad T,
 *
 * where A = (C/Δt + cb w) V, G = k (Δt + τT)/(Δt + τq) area/length, and r is what the guess leaves unbalanced.
 * Eliminating T leaves equation (6) of Zhou, Zhang and Chen (2009),
 *
 *     q/G - grad(div q / A) = -grad(r / A).
 *
 * It is solved for q/√G, which keeps it symmetric and definite even where G is 0. The energy equation then gives T.
 */
export class FluxSolver implements LinearSolver {
  /** The cells before and after each face. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly matrix: SparseMatrix;
  private readonly factors: SparseFactors;
  private readonly pairs: ReturnType<typeof facePairs>;
  /** Where each pair lies in the matrix. */
  private readonly places: Int32Array;
  /** 1/A of each cell; 0 for one that is held, whose temperature no heat changes. */
  private readonly warming: Float64Array;
  /** √G of each face. */
  private readonly roots: Float64Array;
  private readonly flows: Float64Array;

  constructor(private readonly jacobian: Jacobian) {
    const { links, diagonal } = jacobian;
    const faces = links.reduce((all, { from }) => all + from.length, 0);
    if (faces > MOST_FLUXES)
      throw new SolveError(
        'out-of-budget',
        `${faces} fluxes are more than the ${MOST_FLUXES} that fdm/flux holds in memory.`,
      );
    this.from = Int32Array.from(links.flatMap(({ from }) => Array.from(from)));
    this.to = Int32Array.from(links.flatMap(({ to }) => Array.from(to)));
    const pairs = (this.pairs = facePairs(this.from, this.to, diagonal.length));
    this.matrix = new SparseMatrix(faces, [pairs]);
    this.factors = new SparseFactors(this.matrix, { symmetric: true });
    this.places = Int32Array.from(pairs.from, (face, p) => this.matrix.indexOf(face, pairs.to[p]));
    this.warming = new Float64Array(diagonal.length);
    this.roots = new Float64Array(faces);
    this.flows = new Float64Array(faces);
  }

  factor(): void {
    const { matrix, places, warming, roots } = this;
    const { from, to, cell, sign } = this.pairs;
    this.readCoefficients();
    matrix.clear();
    for (let face = 0; face < roots.length; face++) matrix.add(face, face, 1);
    for (let p = 0; p < places.length; p++)
      matrix.values[places[p]] += sign[p] * roots[from[p]] * warming[cell[p]] * roots[to[p]];
    this.factors.factor();
  }

  solve(rhs: Float64Array): boolean {
    const { from, to, warming, roots, flows } = this;
    for (let face = 0; face < flows.length; face++) {
      flows[face] = roots[face] * (warming[from[face]] * rhs[from[face]] - warming[to[face]] * rhs[to[face]]);
    }
    this.factors.solve(flows);
    for (let face = 0; face < flows.length; face++) {
      const q = roots[face] * flows[face];
      rhs[from[face]] -= q;
      rhs[to[face]] += q;
    }
    for (let cell = 0; cell < rhs.length; cell++) rhs[cell] *= warming[cell];
    return true;
  }

  /** The Jacobian has -G in its links, and on its diagonal A plus the G of the cell's faces. */
  private readCoefficients(): void {
    const { warming, roots } = this;
    const { diagonal, links, held } = this.jacobian;
    warming.set(diagonal);
    let face = 0;
    for (const { from, to, forward } of links) {
      for (let e = 0; e < from.length; e++) {
        roots[face++] = Math.sqrt(-forward[e]);
        warming[from[e]] += forward[e];
        warming[to[e]] += forward[e];
      }
    }
    for (let cell = 0; cell < warming.length; cell++) {
      if (!held[cell] && !(warming[cell] > 0)) throw new SingularMatrixError(cell);
      warming[cell] = held[cell] ? 0 : 1 / warming[cell];
    }
  }
}
