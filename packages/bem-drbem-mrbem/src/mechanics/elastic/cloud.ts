// The points at which the loads in the body are known: a lattice in each of some cells, which are halved on demand.
import type { Point } from '@thermolag/core';
import { divide, lattice, lengthsOf, placeOn, type Patch } from '@thermolag/core/potential';

export interface Site {
  readonly point: Point;
  /** The length of the smallest cell that has it. */
  spacing: number;
  /** Whether a radial function is about it. */
  chosen: boolean;
  /** The loads, and how far their interpolant is from them as a stress. */
  values?: Float64Array;
  misfit: number;
}

export interface Block {
  readonly patch: Patch;
  readonly sites: readonly Site[];
  readonly corners: readonly Site[];
}

const CORNERS = lattice([0, 1, 2].map(() => [0, 1]));
const FULL = lattice([0, 1, 2].map(() => [0, 0.5, 1]));
/** The cells of a finer mesh than this get only their corners and middles. */
const MANY_CELLS = 400;
/** Of the body's size: nearer points are one. */
const SAME_PLACE = 1e-5;

export class Cloud {
  readonly sites = new Map<string, Site>();
  blocks: Block[];

  constructor(
    cells: readonly Patch[],
    private readonly size: number,
  ) {
    this.blocks = this.blocksOf(cells);
  }

  blocksOf(cells: readonly Patch[]): Block[] {
    return cells.map((cell) => this.blockOf(cell, cells.length > MANY_CELLS ? [...CORNERS, [0.5, 0.5, 0.5]] : FULL));
  }

  siteAt(point: Point, spacing: number): Site {
    const key = point.map((x) => Math.round(x / (SAME_PLACE * this.size) + 0.123)).join();
    const site = this.sites.get(key) ?? { point, spacing, chosen: false, misfit: 0 };
    site.spacing = Math.min(site.spacing, spacing);
    this.sites.set(key, site);
    return site;
  }

  /** Along their longer axes. */
  halve(marked: ReadonlySet<Block>): void {
    this.blocks = this.blocks.flatMap((block) => {
      if (!marked.has(block)) return block;
      const lengths = lengthsOf(block.patch);
      const counts = lengths.map((length) => (length > 0.7 * Math.max(...lengths) ? 2 : 1));
      return divide(block.patch, counts).map((part) => this.blockOf(part, FULL));
    });
  }

  private blockOf(patch: Patch, places: readonly Point[]): Block {
    const spacing = Math.max(...lengthsOf(patch));
    const sitesAt = (list: readonly Point[]): Site[] => [
      ...new Set(list.map((u) => this.siteAt(placeOn(patch, u), spacing))),
    ];
    return { patch, sites: sitesAt(places), corners: sitesAt(CORNERS) };
  }
}
