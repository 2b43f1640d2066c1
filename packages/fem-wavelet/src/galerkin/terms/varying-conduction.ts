import {
  Coefficient,
  strongest,
  type Dependence,
  type Frame,
  type Layout,
  type SiteSet,
  type Term,
} from '@thermolag/core/internal';
import type { LagLaw } from '@thermolag/core/toolkit';
import { cellMatrices, conducting } from '../cell-matrices.js';
import type { SystemMatrix } from '../matrix.js';
import type { Patch } from '../patch.js';
import type { Conducted } from '../space.js';
import type { Channel } from './channels.js';

/** The weighted conductivity along each axis. Axes that have the same one share it. */
export function coefficientsOf({ conductivity, weights }: Channel, points: SiteSet, reference: number): Coefficient[] {
  const distinct = new Map(
    [...new Set(conductivity)].map((k) => [k, new Coefficient(k, points, reference, weights.slice())]),
  );
  return conductivity.map((k) => distinct.get(k)!);
}

/** -div q as ∫ ∇φ_i · q, where k changes or the lags vary with position. Each point keeps its own flux's states. */
export class VaryingConduction implements Term {
  readonly dependence: Dependence;
  private readonly conductivity: readonly Coefficient[];
  private readonly laws: readonly LagLaw[];
  private readonly order: number;
  private readonly memory: number;
  private gradients: Float64Array = new Float64Array(0);

  constructor(
    channel: Channel,
    private readonly field: Conducted,
    private readonly patch: Patch,
    points: SiteSet,
    private readonly matrix: SystemMatrix,
    layout: Layout,
  ) {
    this.conductivity = coefficientsOf(channel, points, layout.reference);
    this.dependence = strongest(...this.conductivity.map(({ dependence }) => dependence));
    this.laws = channel.laws;
    this.order = this.laws.reduce((most, law) => Math.max(most, law.order), 0);
    this.memory = layout.reserve(this.order * patch.count * patch.dimension);
    if (channel.conductivity.some(({ variables }) => variables.includes(field))) matrix.symmetric = false;
  }

  /** The body has rested: q = -b0 g. */
  start(frame: Frame): void {
    if (this.order > 0) this.visit(frame, (law, g, at) => law.start([-law.b[0] * g], [g], frame.state, at));
  }

  addBalance(frame: Frame): void {
    const { patch } = this;
    const fluxes = new Float64Array(patch.count * patch.dimension);
    for (const law of this.laws) law.prepare(frame.sigma);
    this.visit(frame, (law, g, at, component) => (fluxes[component] = law.flux(g, frame.base, at)));
    patch.project(patch.tables.gradients, this.field, patch.toReference(fluxes), frame.balance);
  }

  /** ∫ gain ∇φ_i · (k ∇φ_j + dk/dT ∇T φ_j). */
  addJacobian(frame: Frame): void {
    const { patch, field, gradients, conductivity } = this;
    const { dimension, tables } = patch;
    const gained = (weighted: Float64Array): Float64Array => weighted.map((k, point) => this.lawAt(point).gain * k);
    const trials = [
      conducting(
        patch,
        conductivity.map(({ values }) => gained(values)),
      ),
    ];
    const slopes = conductivity.map((k) => k.slope(field, frame)).map((slope) => slope && gained(slope));
    if (slopes.some(Boolean)) {
      const drift = gradients.map((along, i) => along * (slopes[i % dimension]?.[Math.floor(i / dimension)] ?? 0));
      trials.push({ table: tables.values, blocks: patch.toReference(drift) });
    }
    this.matrix.add(patch, cellMatrices(patch, tables.gradients, ...trials), field);
  }

  finish(frame: Frame): void {
    if (this.order > 0) this.visit(frame, (law, g, at) => law.advance(g, frame.base, frame.state, at));
  }

  private lawAt(point: number): LagLaw {
    return this.laws[this.laws.length > 1 ? point : 0];
  }

  /** Each component of the weighted g = k grad T at each point, with the place of its states. */
  private visit(frame: Frame, act: (law: LagLaw, g: number, at: number, component: number) => void): void {
    const { patch, memory, order, conductivity } = this;
    const { dimension, count } = patch;
    const gradients = patch.toGradients(patch.sample(patch.tables.gradients, this.field, frame.state));
    this.gradients = gradients;
    for (const k of new Set(conductivity)) k.update(frame);
    for (let axis = 0; axis < dimension; axis++) {
      const k = conductivity[axis].values;
      for (let point = 0, i = axis; point < count; point++, i += dimension)
        act(this.lawAt(point), k[point] * gradients[i], memory + i * order, i);
    }
  }
}
