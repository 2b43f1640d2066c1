// The terms of the heat balance on the points of one material.
import type { Point, Problem } from '@thermolag/core';
import {
  boundaryTerms,
  Coefficient,
  fieldTerms,
  Held,
  materialTerms,
  product,
  Supply,
  type FieldIndex,
  type Layout,
  type SiteSet,
  type Term,
} from '@thermolag/core/internal';
import { lightInLayer, lightOnFace } from '@thermolag/core/potential';
import { createState, envelopeOf, LagLaw, type Quantity, type Source } from '@thermolag/core/toolkit';
import { balancesOf, type PointBalance } from './balances.js';
import type { Member, Part } from './cloud.js';
import { Conduction } from './conduction.js';

/** A place at which formulas are read: one of a member's samples. */
interface Reading {
  readonly member: number;
  readonly point: Point;
  readonly share: number;
}

export class Block {
  readonly nodes: SiteSet;
  readonly terms: Term[] = [];
  readonly held: Held[] = [];
  /** By name, those whose temperature is not held. */
  readonly faces = new Map<string, SiteSet>();
  /** Each member's first reading. */
  readonly firsts: number[] = [];
  private readonly readings: Reading[] = [];
  private readonly balances: readonly PointBalance[];
  private readonly block: SiteSet['block'];

  constructor(
    private readonly problem: Problem,
    readonly part: Part,
    layer: number,
    private readonly layout: Layout,
    tick: () => void,
  ) {
    const { material, members } = part;
    const isHeld = ({ sides }: Member): boolean =>
      sides.some(({ names }) => names.some((name) => problem.boundaries[name]?.temperature));
    this.balances = balancesOf(part, isHeld, tick);
    members.forEach(({ point, samples = [{ point, share: 1 }] }, member) => {
      this.firsts.push(this.readings.length);
      for (const sample of samples) this.readings.push({ ...sample, member });
    });
    const index: FieldIndex = { T: Int32Array.from(this.readings, ({ member }) => members[member].unknown) };
    this.block = { material, index };
    this.nodes = this.sitesWhere((member) => this.balances[member].volume);
    const doses = fieldTerms(problem, this.nodes, layout);
    const heating = problem.sources.flatMap((source) => {
      if (source.type === 'laser') return this.supply(source, lightInLayer(problem, source, layer), this.nodes);
      return (source.in ?? material.name) === material.name ? this.supply(source, source.strength, this.nodes) : [];
    });
    this.terms.push(...doses, ...materialTerms(problem, this.nodes, layout, heating, () => this.conduction()));
    for (const name of new Set(members.flatMap(({ sides }) => sides.flatMap(({ names }) => names)))) this.addFace(name);
  }

  /** On the interface toward the layer before (-1) or after (1), in the same order on both of its sides. */
  interface(toward: number): SiteSet {
    const { members } = this.part;
    return this.sitesWhere((member) => {
      const [side] = members[member].sides;
      return side?.inner && side.normal[0] === toward ? this.balances[member].areas[0] : undefined;
    });
  }

  private addFace(name: string): void {
    const { problem, layout, part } = this;
    const face = this.sitesWhere((member) => {
      const areas = part.members[member].sides.flatMap(({ names }, side) =>
        names.includes(name) ? this.balances[member].areas[side] : [],
      );
      return areas.length > 0 ? areas.reduce((a, b) => a + b) : undefined;
    });
    const boundary = problem.boundaries[name] ?? {};
    if (boundary.temperature) return void this.held.push(new Held(boundary.temperature, face, layout.reference));
    this.faces.set(name, face);
    this.terms.push(...boundaryTerms(boundary, face, layout.reference));
    for (const source of problem.sources)
      if (source.type === 'laser' && name === 'x-min')
        this.terms.push(...this.supply(source, lightOnFace(problem, source), face));
  }

  private supply({ pulse }: Source, power: Quantity | undefined, sites: SiteSet): Term[] {
    const envelope = envelopeOf(pulse, this.problem.time?.end ?? 0);
    return power
      ? [new Supply(new Coefficient(power, sites, this.layout.reference), envelope, sites, 'T', 'absorbed')]
      : [];
  }

  private conduction(): Term[] {
    const { problem, part, balances, layout, firsts } = this;
    const { conductivity, lag, discrepancy, heatCapacity } = part.material;
    const starts = new Int32Array(balances.length + 1);
    balances.forEach(({ neighbours }, i) => (starts[i + 1] = starts[i] + neighbours.length));
    const [from, to, weights] = [
      new Int32Array(starts.at(-1)!),
      new Int32Array(starts.at(-1)!),
      new Float64Array(starts.at(-1)!),
    ];
    balances.forEach(({ neighbours, conductances }, i) => {
      from.fill(firsts[i], starts[i], starts[i + 1]);
      to.set(
        neighbours.map((other) => firsts[other]),
        starts[i],
      );
      weights.set(conductances, starts[i]);
    });
    const unknowns = Int32Array.from(part.members, ({ unknown }) => unknown);
    const termOf = (value: Quantity, law: LagLaw): Term =>
      new Conduction(value, law, this.sitesOf(from, to, weights), unknowns, starts, layout);
    const terms = [termOf(conductivity[0], problem.time ? LagLaw.of(lag, createState()) : new LagLaw([1], [1]))];
    // Storing heat by T - a lap T is the same as a flux -a C d(grad T)/dt.
    if (discrepancy && problem.time) terms.push(termOf(product(discrepancy, heatCapacity), new LagLaw([1], [0, 1])));
    return terms;
  }

  /** The readings of the members that have a weight. */
  private sitesWhere(weightOf: (member: number) => number | undefined): SiteSet {
    const weights = this.part.members.map((_, member) => weightOf(member));
    const chosen = Int32Array.from(this.readings.keys()).filter((i) => weights[this.readings[i].member] !== undefined);
    const own = Float64Array.from(chosen, (i) => weights[this.readings[i].member]! * this.readings[i].share);
    return this.sitesOf(chosen, chosen, own);
  }

  /** Each halfway between two readings. */
  private sitesOf(from: Int32Array, to: Int32Array, weights: Float64Array): SiteSet {
    const { readings, block } = this;
    return {
      count: from.length,
      geometry: this.problem.geometry,
      block,
      weights: () => weights.slice(),
      coordinates: (axis) => weights.map((_, i) => (readings[from[i]].point[axis] + readings[to[i]].point[axis]) / 2),
      index: (field, end) => (end ? to : from).map((i) => (block.index[field] ?? block.index.T)[i]),
    };
  }
}
