// Scatters points over a plane body, or over the plane of an extrusion, at the spacing that its features ask for.
import type { Point, Problem, RunContext } from '@thermolag/core';
import { extentOf, triangulate, type CellMesh } from '@thermolag/core/internal';
import { sizeAt, type Feature } from '@thermolag/core/potential';
import { isLayered } from '@thermolag/core/toolkit';
import { landscapeOf } from './sizes.js';

type Outline = Parameters<typeof triangulate>[0];

function outlineOf({ geometry }: Problem): Outline {
  if (!isLayered(geometry)) return geometry as Outline;
  const [[, depth], [, width]] = geometry.extent;
  const points = [
    [0, 0],
    [depth, 0],
    [depth, width],
    [0, width],
    [0, 0],
  ];
  const { coordinates, layers } = geometry;
  return {
    shape: 'outline',
    coordinates,
    material: layers[0].material,
    outline: [{ kind: 'line', points }],
    holes: [],
  };
}

/**
 * `density` points span each local length, and corners leave an error of `share`. The points are the vertices of a
 * Delaunay refinement, whose edges say which of them can see each other.
 */
export function scatter(problem: Problem, run: RunContext, density: number, share: number): CellMesh {
  const { mesh, corners, features } = landscapeOf(problem, run);
  const flattened = ({ axes, stretches }: Feature): Feature => {
    const kept = (point: Point): Point => point.filter((_, i) => axes[i] < 2);
    const upright = stretches.filter(({ from, to }) => axes.length < 3 || from[2] !== to[2]);
    return {
      axes: axes.filter((axis) => axis < 2),
      stretches: upright.map(({ from, to, size }) => ({ from: kept(from), to: kept(to), size })),
    };
  };
  const all = [...features, corners.graded(share, 2, false)].map(flattened).filter(({ axes }) => axes.length > 0);
  const longest = extentOf(mesh) / 2;
  return triangulate(outlineOf(problem), (point) => Math.min(longest, sizeAt(all, point)) / density);
}
