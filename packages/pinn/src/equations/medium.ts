// How stiffly the body resists heat that is put into it at the rate s, estimated from its properties alone.
import type { Point, Problem } from '@thermolag/core';
import { boundsOf, conductorsOf, exchangesAt, perfusionOf, restingState, SAMPLES } from '@thermolag/core/internal';
import { isLayered, LagLaw, type Material, type State } from '@thermolag/core/toolkit';
import type { Body, Border } from '../body/body.js';

/** A carrier in one state. */
export interface Medium {
  /** k(s) along an axis. */
  conductivity(axis: number, s: number): number;
  /** C s + perfusion. */
  uptake(s: number): number;
  /** The flux that a unit residual in the j-th equation of the lag law stands for, at the rate s or any higher one. */
  memory(j: number, s: number): number;
}

export function mediaOf(material: Material, state: State): Medium[] {
  return conductorsOf(material).map((conductor, i) => {
    const law = LagLaw.of(conductor.lag, state);
    const conductivity = conductor.conductivity.map((value) => value.at(state));
    const capacity = conductor.heatCapacity.at(state);
    const perfusion =
      i === 0 ? perfusionOf(material).reduce((sum, { coefficient }) => sum + coefficient.at(state), 0) : 0;
    return {
      conductivity: (axis, s) => conductivity[Math.min(axis, conductivity.length - 1)] * law.response(s),
      uptake: (s) => capacity * s + perfusion,
      // At the rate s it is s^j / A(s). A residual that swings with a thermal wave does more.
      memory: (j, s) =>
        Math.max(
          s ** j / law.a.reduceRight((sum, a) => sum * s + a, 0),
          j > 0 && j <= law.order ? law.response(s) / Math.max(law.a[j], law.b[j]) : 0,
        ),
    };
  });
}

const total = (media: readonly Medium[], part: (medium: Medium) => number): number =>
  media.reduce((sum, medium) => sum + part(medium), 0);

/** The admittance of a stretch of one medium with a load behind it, as for a transmission line. */
function through(load: number, thickness: number, k: number, uptake: number): number {
  if (thickness <= 0) return load;
  if (k === 0) return 0;
  const depth = thickness * Math.sqrt(uptake / k);
  const length = depth > 1e-8 ? (thickness * Math.tanh(depth)) / depth : thickness;
  return (load + uptake * length) / (1 + (load * length) / k);
}

interface Rung {
  readonly from: number;
  readonly to: number;
  readonly media: readonly Medium[];
  /** To the rung before. */
  readonly resistance: number;
}

/** The body as a ladder of layers along its depth. What its other faces take is spread over its volume. */
export class Surroundings {
  readonly depthAxis: number;
  readonly sizes: readonly number[];
  /** The probes, and small borders with a condition: what is wrong beside one of those is felt everywhere. */
  readonly watched: readonly Point[];
  private readonly rungs: Rung[];
  /** The heat transfer coefficients of the two ends, and those of the other faces with their axes. */
  private readonly ends = [0, 0];
  private readonly sides: { axis: number; transfer: number; smallness: number }[] = [];

  constructor(
    private readonly problem: Problem,
    { blocks, borders }: Body,
  ) {
    const { geometry } = problem;
    const { low, high } = boundsOf(geometry);
    const axis = (this.depthAxis = isLayered(geometry) ? geometry.depthAxis : 0);
    this.sizes = low.map((from, i) => high[i] - from);
    const probes = Object.values(problem.output.probes);
    const [probe] = probes;
    const small = borders.filter(({ condition, smallness }) => condition && smallness);
    this.watched = [...probes, ...small.flatMap(({ spotAt }) => SAMPLES.map((share) => spotAt([share])!.point))];
    const layers = isLayered(geometry)
      ? geometry.layers
      : [{ from: low[0], to: high[0], material: blocks[0].material, contactResistance: undefined }];
    this.rungs = layers.map(({ from, to, material, contactResistance }) => {
      const state = this.restingAt(isLayered(geometry) ? probe.with(axis, (from + to) / 2) : probe);
      return { from, to, media: mediaOf(material, state), resistance: contactResistance?.at(state) ?? 0 };
    });
    for (const border of borders.filter(({ condition }) => condition)) {
      const transfer = this.transferAt(border);
      if (border.at === undefined || border.axis !== axis)
        this.sides.push({ axis: border.axis, transfer, smallness: border.smallness ?? 1 });
      else this.ends[border.at === low[axis] ? 0 : 1] = transfer;
    }
  }

  /** The heat taken per volume and kelvin, with what the side faces take. */
  uptake(media: readonly Medium[], s: number): number {
    const drains = this.sides.map(({ axis, transfer, smallness }) => {
      const size = this.sizes[axis];
      const inside =
        (size ** 2 * (1 - Math.log(smallness) / 3)) / total(media, (medium) => medium.conductivity(axis, s));
      return 1 / (size / (transfer * smallness) + inside);
    });
    return total(media, (medium) => medium.uptake(s)) + Math.max(0, ...drains);
  }

  /** The heat taken per area and kelvin from a plane at this depth, in a layer whose carriers are in this state. */
  admittance(layer: number, depth: number, own: readonly Medium[], s: number): number {
    const { rungs, depthAxis } = this;
    const conductivityOf = (media: readonly Medium[]): number =>
      total(media, (medium) => medium.conductivity(depthAxis, s));
    const toward = (order: readonly number[], side: number): number => {
      const { from, to, media } = rungs[order[0]];
      // A held face counts as no better a sink than the layer behind it, so that heat is conserved beside it too.
      let load = Math.min(this.ends[side], conductivityOf(media) / (to - from));
      for (const i of order) {
        const rung = rungs[i];
        const [inside, thickness] =
          i === layer ? [own, Math.abs(depth - (side === 0 ? rung.from : rung.to))] : [rung.media, rung.to - rung.from];
        load = through(load, thickness, conductivityOf(inside), this.uptake(inside, s));
        if (i !== layer) load /= 1 + load * rungs[i + 1 - side].resistance;
      }
      return load;
    };
    const indices = [...rungs.keys()];
    const found = toward(indices.slice(0, layer + 1), 0) + toward(indices.slice(layer).reverse(), 1);
    // A steady body may be held by nothing but a load that depends on T.
    return found || conductivityOf(own) / this.sizes[depthAxis];
  }

  private restingAt(point: Point): State {
    return restingState(this.problem, point, (this.problem.time?.end ?? 0) / 2);
  }

  private transferAt({ condition = {}, spotAt }: Border): number {
    if (condition.temperature) return Infinity;
    const state = this.restingAt(spotAt([0.5, 0.5])!.point);
    return exchangesAt(condition).reduce((sum, { coefficient }) => sum + coefficient.at(state), 0);
  }
}
