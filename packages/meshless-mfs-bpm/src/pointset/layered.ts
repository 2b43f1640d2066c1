// The points of a slab, a rectangle or a box: rows that are graded along each axis by itself.
import type { Point, Problem } from '@thermolag/core';
import { faceName, interpolationWeights, range } from '@thermolag/core/internal';
import { lattice } from '@thermolag/core/potential';
import {
  gradedAxis,
  layerIndexAt,
  planMesh,
  scheduleOf,
  shortestAge,
  type Axis,
  type LayeredGeometry,
} from '@thermolag/core/toolkit';
import type { Cloud, Member, Part, Side } from './cloud.js';

/** By dimension, of the usual number of cells of a grid. */
const FINENESS = [0, 1, 0.7, 0.4];
const NUDGE = 1e-9;

export function axesOf(problem: Problem, level: number): Axis[] {
  const geometry = problem.geometry as LayeredGeometry;
  const age = problem.time ? shortestAge(problem, scheduleOf(problem)) : Infinity;
  return planMesh(problem, geometry, age).map((plan) => gradedAxis(plan, level, FINENESS[geometry.extent.length]));
}

/** A little to each side of a break, by the shares of the two spacings. */
function samplesAlong(nodes: Float64Array, i: number, isBreak: boolean): { x: number; share: number }[] {
  const steps = [nodes[i - 1], nodes[i + 1]].filter((x) => x !== undefined).map((x) => x - nodes[i]);
  if (!isBreak) return [{ x: nodes[i], share: 1 }];
  const total = steps.reduce((sum, step) => sum + Math.abs(step), 0);
  return steps.map((step) => ({ x: nodes[i] + NUDGE * step, share: Math.abs(step) / total }));
}

export function layeredCloud(geometry: LayeredGeometry, axes: readonly Axis[]): Cloud {
  const [depth, ...lateral] = axes;
  const across = lateral.reduce((all, { nodes }) => all * nodes.length, 1);
  const steps = lattice(axes.map(() => [-1, 0, 1])).filter((step) => step.some(Boolean));
  const breaks = axes.map((axis) => new Set(axis.breaks.map((i) => axis.nodes[i])));
  let planes = 0;
  const grids = geometry.layers.map(({ from, to, contactResistance }, layer) => {
    const own = depth.nodes.filter((x) => x >= from && x <= to);
    const first = layer > 0 && !contactResistance ? planes - 1 : planes;
    planes = first + own.length;
    return { lines: [own, ...lateral.map(({ nodes }) => nodes)], first };
  });
  const numberIn = (lines: readonly Float64Array[], index: readonly number[]): number =>
    index.reduceRight((number, i, axis) => number * lines[axis].length + i, 0);

  const parts = grids.map(({ lines, first }, layer): Part => {
    const sidesAt = (index: readonly number[]): Side[] =>
      index.flatMap((i, axis) => {
        const end = i === 0 ? 0 : i === lines[axis].length - 1 ? 1 : undefined;
        if (end === undefined) return [];
        const inner = axis === 0 && layer !== end * (grids.length - 1);
        return {
          names: inner ? [] : [faceName(geometry, axis, end)],
          normal: index.map((_, k) => (k === axis ? 2 * end - 1 : 0)),
          inner,
        };
      });
    const members = lattice(lines.map(({ length }) => range(length))).map((index, own): Member => {
      const point = index.map((i, axis) => lines[axis][i]);
      const neighbours = steps
        .filter((step) => step.every((by, axis) => lines[axis][index[axis] + by] !== undefined))
        .map((step) => own + numberIn(lines, step));
      const samples = point.some((x, axis) => breaks[axis].has(x))
        ? lattice(index.map((i, axis) => samplesAlong(lines[axis], i, breaks[axis].has(point[axis])))).map((picks) => ({
            point: picks.map(({ x }) => x),
            share: picks.reduce((all, { share }) => all * share, 1),
          }))
        : undefined;
      const unknown = (first + index[0]) * across + Math.floor(own / lines[0].length);
      return { point, unknown, neighbours, sides: sidesAt(index), samples };
    });
    return { material: geometry.layers[layer].material, members };
  });
  const around = (point: Point): ReturnType<Cloud['around']> => {
    const part = layerIndexAt(geometry.layers, point[0]);
    const { lines } = grids[part];
    const cells = point.map((x, axis) => interpolationWeights(lines[axis], x).cell);
    return { part, members: lattice(cells.map((cell) => [cell, cell + 1])).map((index) => numberIn(lines, index)) };
  };
  return { parts, unknowns: planes * across, around };
}
