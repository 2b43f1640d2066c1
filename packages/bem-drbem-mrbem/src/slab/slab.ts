// A layered slab, each of whose cells is a region with its own integral equation. That is exact for any complex μ,
// so only the source is approximated.
import type { Point, Problem } from '@thermolag/core';
import {
  lagrangeAt,
  dot,
  joined,
  type Body,
  type Condition,
  type Face,
  type Field,
  type Green,
  type Medium,
  type Physics,
  type Site,
} from '@thermolag/core/potential';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { complex, type Complex } from '@thermolag/linalg';
import type { Parts } from '../base/dense.js';
import { gaussNodes } from '../mesh/basis.js';
import type { Patches } from '../mesh/plan.js';
import { legendreOn, projection, weighed, weightsAt } from './cell.js';
import { solveLadder, type End, type Rung } from './ladder.js';
import { segmentOf } from './segment.js';

const { of, add, sub, mul, div, sqrt } = complex;

/** As `Medium`, with the exchanges of the two outer faces. */
export interface ComplexMedium {
  readonly reactions: readonly Complex[];
  readonly exchanges: readonly Complex[];
  readonly conductivities: readonly Complex[];
}

export interface Solved {
  readonly source: Parts;
  /** Φ at the start and the end of each cell in turn. */
  readonly ends: readonly Complex[];
}

interface Cell {
  readonly from: number;
  readonly length: number;
  readonly zone: number;
}

/** A point this near the end of its cell is read there. */
const AT_END = 1e-12;
const INSET = 1e-9;

export class Slab implements Body {
  readonly sites: readonly Site[];
  /** The start and the end of each layer in turn. */
  readonly faces: readonly Face[];
  readonly unknowns: number;
  readonly patience = 0;
  readonly solved = true;
  private readonly cells: readonly Cell[];
  private readonly nodes: readonly number[];
  private readonly whole: number[][];
  private readonly layers: LayeredGeometry['layers'];
  private splits: number[][][][] | undefined;

  constructor(
    problem: Problem,
    private readonly physics: Physics,
    { patches, degree }: Patches,
  ) {
    const layers = (this.layers = (problem.geometry as LayeredGeometry).layers);
    this.nodes = gaussNodes(degree).nodes;
    this.whole = legendreOn(this.nodes, 0, 1);
    this.cells = patches.map(({ corners: [[from], [to]] }) => ({
      from,
      length: to - from,
      zone: layers.findLastIndex((layer) => layer.from < (from + to) / 2),
    }));
    this.sites = this.cells.flatMap(({ from, length, zone }) =>
      this.nodes.map((u) => ({ point: [from + u * length], zone })),
    );
    this.faces = layers.flatMap(({ from, to }, zone) =>
      [from, to].map((x, side) => {
        const names = zone === side * (layers.length - 1) ? [side === 0 ? 'x-min' : 'x-max'] : [];
        return { point: [x], zone, names, condition: names.length > 0 ? physics.conditionOn(names) : undefined };
      }),
    );
    this.unknowns = this.cells.length + layers.length;
  }

  /** The solve for a source at the sites and for values at the faces, as in `Load`. */
  factor({
    reactions,
    exchanges,
    conductivities,
  }: ComplexMedium): (source: Parts, given: readonly Complex[]) => Solved {
    const { cells, faces, nodes, layers } = this;
    const stretches = cells.map(({ length, zone }) => {
      const segment = segmentOf(sqrt(reactions[zone]), length, nodes.length);
      const [series, shunt] = [segment.series, segment.shunt].map((value) => mul(value, conductivities[zone]));
      return { series, shunt, weights: [0, 1].map((end) => weightsAt(segment, this.whole, end)) };
    });
    return (source, given) => {
      const perConductivity = (face: number): Complex => div(given[face], conductivities[faces[face].zone]);
      const [first, last] = [0, faces.length - 1].map((face, side): End => {
        if (faces[face].condition!.held) return { held: perConductivity(face) };
        return { admittance: mul(exchanges[side], conductivities[faces[face].zone]), supply: given[face] };
      });
      const rungs: Rung[] = [];
      const starts = stretches.map(({ series, shunt, weights }, i) => {
        const { zone } = cells[i];
        if (i > 0 && zone !== cells[i - 1].zone) {
          const jump = sub(perConductivity(2 * zone - 1), perConductivity(2 * zone));
          rungs.push({ resistance: layers[zone].contactResistance?.constant ?? 0, jump });
        }
        const loads = [
          weighed(weights[0], source, i * nodes.length),
          weighed(weights[1], source, i * nodes.length),
        ] as const;
        return rungs.push({ series, shunt, loads }) - 1;
      });
      const values = solveLadder(rungs, first, last);
      const ends: Complex[] = [];
      starts.forEach((at, i) =>
        ends.push(mul(values[at], conductivities[cells[i].zone]), mul(values[at + 1], conductivities[cells[i].zone])),
      );
      return { source, ends };
    };
  }

  /** Reads Φ at a point, once it is given the reactions. */
  gaugeAt(point: Point): (reactions: readonly Complex[]) => (solved: Solved) => Complex {
    const { cell, u } = this.locate(point);
    const splits = [legendreOn(this.nodes, 0, u), legendreOn(this.nodes, u, 1)];
    return (reactions) => this.readerIn(cell, u, splits, reactions[this.cells[cell].zone]);
  }

  greenOf({ reactions: real, exchanges, conductivities }: Medium): Green {
    const { cells, faces } = this;
    const reactions = real.map((value) => of(value));
    const solveFor = this.factor({
      reactions,
      exchanges: [of(exchanges[0]), of(exchanges[faces.length - 1])],
      conductivities: conductivities.map((value) => of(value)),
    });
    const atFaces = faces.map(({ zone }, face) =>
      face % 2 === 0
        ? 2 * cells.findIndex((cell) => cell.zone === zone)
        : 2 * cells.findLastIndex((cell) => cell.zone === zone) + 1,
    );
    let readers: ((solved: Solved) => number)[] | undefined;
    const atSites = (solved: Solved): Float64Array => {
      readers ??= cells.flatMap(({ zone }, cell) => this.siteReaders(cell, real[zone]));
      return Float64Array.from(readers.map((read) => read(solved)));
    };
    return {
      solve: (load): Field => {
        const solved = solveFor(
          [load.sites],
          Array.from(load.faces, (value) => of(value)),
        );
        return {
          sites: () => atSites(solved),
          faces: Float64Array.from(atFaces.map((end) => solved.ends[end].re)),
          state: joined(load.sites, Float64Array.from(solved.ends.map(({ re }) => re))),
        };
      },
      readerAt: (point) => {
        const read = this.gaugeAt(point)(reactions);
        return ({ state }) =>
          read({ source: [state], ends: Array.from(state.subarray(this.sites.length), (re) => of(re)) }).re;
      },
    };
  }

  interpolatorAt(point: Point): (values: Float64Array) => number {
    const { cell, u } = this.locate(point);
    const weights = lagrangeAt(this.nodes, u);
    return (values) => weights.reduce((sum, weight, j) => sum + weight * values[cell * weights.length + j], 0);
  }

  conditionAt(point: Point): Condition | undefined {
    const { cell, u } = this.locate(point);
    if (cell === 0 && u < INSET) return this.faces[0].condition;
    return cell === this.cells.length - 1 && u > 1 - INSET ? this.faces.at(-1)!.condition : undefined;
  }

  private locate(point: Point): { cell: number; u: number } {
    const { cells } = this;
    const zone = this.physics.zoneAt(point);
    const cell = Math.max(
      cells.findIndex((own) => own.zone === zone),
      cells.findLastIndex((own) => own.zone === zone && own.from <= point[0]),
    );
    return { cell, u: Math.min(1, Math.max(0, (point[0] - cells[cell].from) / cells[cell].length)) };
  }

  /** A kernel that fades between the nodes would hide from them what crosses the cell's ends: then Φ is projected. */
  private siteReaders(cell: number, reaction: number): ((solved: Solved) => number)[] {
    const { nodes, whole } = this;
    const { length } = this.cells[cell];
    if (reaction * length ** 2 > nodes.length ** 2) {
      return projection(nodes, whole, reaction, length).map(({ source, start, end }) => (solved) => {
        const own = solved.source[0].subarray(cell * nodes.length);
        return dot(own, source) + start * solved.ends[2 * cell].re + end * solved.ends[2 * cell + 1].re;
      });
    }
    const splits = (this.splits ??= nodes.map((u) => [legendreOn(nodes, 0, u), legendreOn(nodes, u, 1)]));
    return nodes
      .map((u, j) => this.readerIn(cell, u, splits[j], of(reaction)))
      .map((read) => (solved) => read(solved).re);
  }

  /** The point cuts its cell into two regions, through which one flux passes. */
  private readerIn(cell: number, u: number, splits: number[][][], reaction: Complex): (solved: Solved) => Complex {
    if (u < AT_END || u > 1 - AT_END) return ({ ends }) => ends[2 * cell + Math.round(u)];
    const { length } = this.cells[cell];
    const count = this.nodes.length;
    const [left, right] = [u, 1 - u].map((share) => segmentOf(sqrt(reaction), share * length, count));
    const [fromLeft, fromRight] = [weightsAt(left, splits[0], 1), weightsAt(right, splits[1], 0)];
    const weights = fromLeft.map((part, p) => part.map((value, j) => value + fromRight[p][j]));
    const inverse = div(of(1), add(add(left.series, right.series), add(left.shunt, right.shunt)));
    return ({ source, ends }) => {
      const conducted = add(mul(left.series, ends[2 * cell]), mul(right.series, ends[2 * cell + 1]));
      return mul(inverse, add(conducted, weighed(weights, source, cell * count)));
    };
  }
}
