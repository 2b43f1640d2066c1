// The cross-section of a body: which lateral modes its loads need, and where their series converge slowly.
import type { Point, Problem } from '@thermolag/core';
import { lateralAxesOf, type Body } from '../body.js';
import type { Footprint, Pattern } from '../loads.js';
import { harmonicsOf } from './harmonics.js';
import type { Basis } from './overlaps.js';
import { directionsOf, isHeld, wallsOf, type Direction, type Wall } from './walls.js';

/** A point within this fraction of an axis's length from a wall or a rim lies on it. */
const SNAP = 1e-9;

/** The shortest series has this many modes along an axis, and reaches this many radians over the radius of a beam. */
const LEAST_MODES = 24;
const RADIANS_PER_RADIUS = 16;

/** Carriers whose lateral conductivities are all in one ratio see two wave numbers as one: λ₀² + ratio λ₁². */
function commonRatio({ strata }: Body): number | undefined {
  const pairs = strata.flatMap(({ carriers }) =>
    carriers.flatMap(({ lateral, discrepancy }) => [lateral, [discrepancy, discrepancy]]),
  );
  const ratios = pairs.filter((pair) => pair.some((k) => k > 0)).map(([first, second = first]) => second / first);
  const [ratio = 1] = ratios;
  return ratios.every((other) => Math.abs(other - ratio) <= 4 * Number.EPSILON * ratio) ? ratio : undefined;
}

export class Section {
  readonly walls: readonly Wall[];
  readonly directions: readonly Direction[];
  readonly ratio: number | undefined;
  /** The number of modes along each axis at level 0. It is 1, at every level, where nothing varies along the axis. */
  private readonly firstCounts: readonly number[];
  private readonly footprints: readonly Footprint[];

  constructor(
    problem: Problem,
    readonly body: Body,
    readonly patterns: readonly Pattern[],
  ) {
    this.walls = wallsOf(problem, body);
    this.directions = directionsOf(body, this.walls);
    this.ratio = commonRatio(body);
    this.footprints = patterns.flatMap(({ footprint }) => footprint ?? []);
    const radii = this.footprints.flatMap((footprint) => (footprint.shape === 'wall' ? [] : footprint.radius));
    this.firstCounts = this.directions.map(({ length }, axis) => {
      if (radii.length === 0 && !this.walls.some((wall) => wall.axis === axis && wall.open)) return 1;
      return Math.max(LEAST_MODES, (RADIANS_PER_RADIUS * length) / (Math.PI * Math.min(...radii)));
    });
  }

  /** The highest level with at most this many modes, of which no axis has more than a sixteenth. */
  highestLevel(modes: number): number {
    const varying = this.firstCounts.filter((count) => count > 1);
    if (varying.length === 0) return 0;
    const together = Math.log2(modes / varying.reduce((all, count) => all * count)) / varying.length;
    return Math.min(together, Math.log2(modes / 16 / Math.max(...varying)));
  }

  /** Each level doubles the modes along an axis. */
  basesAt(level: number): Basis[] {
    return this.directions.map((direction, axis) => {
      const first = this.firstCounts[axis];
      const count = first === 1 ? 1 : Math.max(LEAST_MODES, Math.round(first * 2 ** level));
      return { ...direction, harmonics: harmonicsOf(direction, count) };
    });
  }

  /** The lateral coordinates of a point. */
  positionOf(point: Point): number[] {
    return lateralAxesOf(this.body.geometry).map((coordinate) => point[coordinate]);
  }

  /** The walls with a condition on which a position lies. */
  wallsAt(position: readonly number[]): Wall[] {
    return this.walls.filter(
      (wall) => wall.open && Math.abs(position[wall.axis] - wall.position) <= SNAP * this.directions[wall.axis].length,
    );
  }

  /** The distance to the nearest held wall or rim of a flat beam, where what the series expands jumps. Not 0. */
  clearanceAt(position: readonly number[]): number {
    const toWalls = this.walls.filter(isHeld).map((wall) => Math.abs(position[wall.axis] - wall.position));
    const toRims = this.footprints.flatMap((beam) =>
      beam.shape === 'flat'
        ? Math.abs(Math.hypot(...position.map((at, axis) => at - beam.center[axis])) - beam.radius)
        : [],
    );
    const snap = SNAP * Math.min(...this.directions.map(({ length }) => length));
    return Math.min(...[...toWalls, ...toRims].filter((distance) => distance > snap));
  }
}
