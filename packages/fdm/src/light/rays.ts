import {
  Coefficient,
  constantQuantity,
  extinctionOf,
  isStratified,
  litSide,
  metricOf,
  strongest,
  type Dependence,
  type Frame,
} from '@thermolag/core/internal';
import { attenuationOf, type Laser } from '@thermolag/core/toolkit';
import { neighbour, type Block, type Grid } from '../grid/grid.js';
import { cellsOf, Sites } from '../grid/sites.js';

/** A block that the rays cross. */
interface Crossing {
  readonly extinction: Coefficient;
  /** Of each node's cell along the depth. */
  readonly lengths: readonly number[];
}

/** Follows a collimated beam down each depth line to one block, where the optics or the irradiance vary from place to place. */
export class Rays {
  readonly dependence: Dependence;
  /** From the lit face to the block itself. */
  private readonly crossings: Crossing[] = [];
  private readonly entering: Coefficient;
  private readonly areas: readonly number[];
  private readonly inward: boolean;
  private readonly absorbed: Float64Array;

  /** `beam` is the profile's integral over each line's part of the lit face. The amplitude is read on that face. */
  constructor(
    laser: Laser,
    grid: Grid,
    nodes: Sites,
    beam: readonly number[],
    reference: number,
    amplitude = constantQuantity(1),
  ) {
    const { geometry } = grid;
    const [axis, side] = [geometry.depthAxis, litSide(geometry)];
    let lit = nodes;
    for (let block: Block | undefined = nodes.block; block; block = neighbour(grid, block, axis, side)) {
      lit = Sites.nodes(geometry, block);
      const extinction = Coefficient.unweighted(extinctionOf(laser, block.material), lit, reference);
      this.crossings.unshift({ extinction, lengths: cellsOf(block.nodes[axis]).map(([from, to]) => to - from) });
    }
    const confined = isStratified(laser, geometry)
      ? attenuationOf(laser, geometry)[side * (geometry.layers.length - 1)].entering
      : 1;
    this.entering = new Coefficient(
      amplitude,
      lit.face(axis, side),
      reference,
      Float64Array.from(beam, (part) => confined * part),
    );
    this.dependence = strongest(
      this.entering.dependence,
      ...this.crossings.map(({ extinction }) => extinction.dependence),
    );
    this.areas = cellsOf(nodes.block.nodes[axis]).map(
      ([from, to]) => metricOf(geometry, axis).measure(from, to) / (to - from),
    );
    this.inward = side === 1;
    this.absorbed = new Float64Array(nodes.count);
  }

  /** The power that the beam loses in each node's cell. */
  trace(frame: Pick<Frame, 'time' | 'state'>): Float64Array {
    const { crossings, absorbed, areas, inward } = this;
    const left = this.entering.update(frame).slice();
    for (const crossing of crossings) {
      const { lengths } = crossing;
      const mu = crossing.extinction.update(frame);
      const own = crossing === crossings[crossings.length - 1];
      for (let line = 0; line < left.length; line++) {
        for (let step = 0; step < lengths.length; step++) {
          const cell = inward ? lengths.length - 1 - step : step;
          const node = line * lengths.length + cell;
          const lost = -left[line] * Math.expm1(-mu[node] * lengths[cell]);
          left[line] -= lost;
          if (own) absorbed[node] = lost * areas[cell];
        }
      }
    }
    return absorbed;
  }
}
