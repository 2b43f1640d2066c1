import {
  Coefficient,
  conductivityAlong,
  mixedByMelting,
  product,
  strongest,
  type Dependence,
  type Frame,
  type SiteSet,
  type Term,
} from '@thermolag/core/internal';
import { cellMatrices } from '../cell-matrices.js';
import type { SystemMatrix } from '../matrix.js';
import type { Patch } from '../patch.js';
import { finestGradients, type Table } from '../reference/tables.js';

/**
 * -C v · grad T, stabilised by a viscosity along the streamlines that acts on the finest part T' of each polynomial
 * alone (Guermond, 1999): ∫ τ (C v · ∇φ') (C v · ∇T'). Smooth solutions have next to no such part, so the order is
 * kept. At degree 1 it is the streamline diffusion of SUPG.
 */
export class Advection implements Term {
  readonly dependence: Dependence;
  private readonly flow: readonly Coefficient[];
  private readonly conductivity: readonly Coefficient[];
  private readonly finest: Table;
  /** Between nodes, about each point. */
  private readonly spacing: Float64Array;
  /** At each point: C v along the reference axes, and τ. */
  private along = new Float64Array(0);
  private delays = new Float64Array(0);

  constructor(
    private readonly patch: Patch,
    points: SiteSet,
    private readonly matrix: SystemMatrix,
    reference: number,
  ) {
    const { material } = points.block;
    const { melting, heatCapacity, velocity = [] } = material;
    const capacity = melting ? mixedByMelting(melting, heatCapacity, melting.liquid.heatCapacity) : heatCapacity;
    this.flow = velocity.map((speed) => Coefficient.unweighted(product(capacity, speed), points, reference));
    this.conductivity = velocity.map((_, axis) =>
      Coefficient.unweighted(conductivityAlong(material, axis), points, reference),
    );
    this.dependence = strongest(...[...this.flow, ...this.conductivity].map(({ dependence }) => dependence));
    this.finest = finestGradients(patch.tables);
    this.spacing = patch.sizes().map((size) => size / patch.space.degree);
    matrix.symmetric = false;
  }

  addBalance(frame: Frame): void {
    const { patch, finest } = this;
    const { dimension, tables, weights } = patch;
    this.update(frame);
    const { along, delays } = this;
    const carried = this.carried(tables.gradients, frame.state);
    const fine = this.carried(finest, frame.state);
    const fluxes = new Float64Array(along.length);
    for (let point = 0, i = 0; point < weights.length; point++)
      for (let j = 0; j < dimension; j++, i++) fluxes[i] = delays[point] * fine[point] * along[i];
    patch.project(tables.values, 'T', carried, frame.balance);
    patch.project(finest, 'T', fluxes, frame.balance);
  }

  addJacobian(): void {
    for (const matrices of this.matrices()) this.matrix.add(this.patch, matrices, 'T');
  }

  finish(frame: Frame): void {
    const total = this.carried(this.patch.tables.gradients, frame.state).reduce((sum, power) => sum + power);
    frame.exchanged += total;
    frame.gross += Math.abs(total);
  }

  /** The cell matrices of the transport and of its stabilisation, at the last frame. */
  matrices(): Float64Array[] {
    const { patch, finest, along, delays } = this;
    const { dimension, tables, weights } = patch;
    const weighted = along.map((flow, i) => flow * weights[Math.floor(i / dimension)]);
    const blocks = new Float64Array(along.length * dimension).map((_, entry) => {
      const row = Math.floor(entry / dimension);
      const point = Math.floor(row / dimension);
      return delays[point] * weighted[row] * along[point * dimension + (entry % dimension)];
    });
    return [
      cellMatrices(patch, tables.values, { table: tables.gradients, blocks: weighted }),
      cellMatrices(patch, finest, { table: finest, blocks }),
    ];
  }

  update(frame: Pick<Frame, 'time' | 'state'>): void {
    const { patch, spacing } = this;
    const { dimension, count } = patch;
    const [flow, k] = [this.flow, this.conductivity].map((parts) => parts.map((part) => part.update(frame)));
    [this.along, this.delays] = [new Float64Array(count * dimension), new Float64Array(count)];
    for (let point = 0; point < count; point++) {
      let [square, conducted] = [0, 0];
      for (let axis = 0; axis < dimension; axis++) {
        this.along[point * dimension + axis] = flow[axis][point];
        square += flow[axis][point] ** 2;
        conducted += k[axis][point] * flow[axis][point] ** 2;
      }
      // h / 2|Cv| where the flow rules, and h² / 12k where conduction does.
      const h = spacing[point];
      if (square > 0)
        this.delays[point] = 1 / Math.hypot((2 * Math.sqrt(square)) / h, (12 * conducted) / square / h ** 2);
    }
    patch.toReference(this.along);
  }

  /** The weighted -C v · grad T at each point, of all of T or of its finest part. */
  private carried(table: Table, state: Float64Array): Float64Array {
    const { patch, along } = this;
    const { dimension, weights } = patch;
    const derivatives = patch.sample(table, 'T', state);
    const powers = new Float64Array(weights.length);
    for (let point = 0, i = 0; point < weights.length; point++)
      for (let j = 0; j < dimension; j++, i++) powers[point] -= weights[point] * along[i] * derivatives[i];
    return powers;
  }
}
