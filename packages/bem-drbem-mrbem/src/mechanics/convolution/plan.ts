// The elements and cells of one level, graded toward the layers of the pressure and of the temperature.
import type { Problem, Resolution, RunContext } from '@thermolag/core';
import {
  boundsOf,
  dataIn,
  dataOf,
  heatOf,
  oncePerSolve,
  range,
  widthsOf,
  type CellMesh,
} from '@thermolag/core/internal';
import {
  cellsOf,
  chordsOf,
  coarseMeshOf,
  edgeOf,
  graded,
  normalOn,
  placeOn,
  planesOf,
} from '@thermolag/core/potential';
import { scaled, sidesOf, spotAt, spotsOf, wallsOf, type Feature, type Patch } from '@thermolag/core/potential';
import { isLayered, scheduleOf, shortestAge } from '@thermolag/core/toolkit';
import { complex } from '@thermolag/linalg';
import type { Patches } from '../../mesh/plan.js';
import { Condition } from '../base/conditions.js';
import { singularEdgesOf } from '../base/edges.js';
import { planBoundary } from '../base/plan.js';
import { wavesAt } from './medium.js';
import type { Units } from './units.js';

/** A patch at a drained face spans this many lengths of the slow wave. */
const SPAN = 2.5;
/** Grading is eased until there are no more elements and cells than this, since each frequency pays for them. */
const MOST = { elements: 56, cells: 24, unknownCells: 10 };
const EASINGS = [1, 1.3, 1.7, 2.2, 3.3, 5, 8, 16, 50];
/** A cell at a singular edge, as a part of the body's least width. */
const AT_EDGE = 0.5;

/** A face across an axis is a plane, and any other of an extrusion a wall. */
function drainedOf(problem: Problem, mesh: CellMesh, size: number): Feature[] {
  if (problem.geometry.shape === 'mesh') return [];
  const sides = sidesOf(mesh).filter(({ names }) => new Condition(problem, names).porePressure);
  const axisOf = (side: Patch): number => {
    const normal = normalOn(side, [0.5, 0.5]);
    const axis = normal.findIndex((part) => Math.abs(part) > 0.999 * Math.hypot(...normal));
    return isLayered(problem.geometry) || axis === 2 ? axis : -1;
  };
  const across = (axis: number): Patch[] => sides.filter((side) => axisOf(side) === axis);
  return [
    ...range(3).map((axis) => ({
      axes: [axis],
      stretches: across(axis).map((side) => spotAt([placeOn(side, [0.5, 0.5])[axis]], size)),
    })),
    {
      axes: [0, 1],
      stretches: across(-1)
        .flatMap((side) => chordsOf(edgeOf(side, 0), size))
        .map(({ from, to, size: own }) => ({ from: from.slice(0, 2), to: to.slice(0, 2), size: own })),
    },
  ];
}

function heatedOf(problem: Problem): Feature[] {
  const thermal = heatOf(problem);
  if (!thermal) return [];
  const { geometry, time } = thermal;
  const age = time ? shortestAge(thermal, scheduleOf(thermal)) : Infinity;
  if (isLayered(geometry)) return planesOf(thermal, geometry, age);
  return [...wallsOf(thermal, coarseMeshOf(thermal)), ...dataOf(thermal).flatMap((datum) => spotsOf(thermal, datum))];
}

class TooMany extends Error {}

function eased(coarse: readonly Patch[], features: readonly Feature[], most: number): readonly Patch[] {
  for (const easing of EASINGS) {
    try {
      return graded(coarse, scaled(features, easing), (count) => {
        if (count > most) throw new TooMany();
      });
    } catch (error) {
      if (!(error instanceof TooMany)) throw error;
    }
  }
  return coarse;
}

export interface Plan {
  readonly elements: Patches & { readonly jumps: boolean };
  readonly cells: Patches;
}

/** `age` is the shortest time that a load has had to act at any output. */
export function planOf(problem: Problem, resolution: Resolution, run: RunContext, units: Units, age: number): Plan {
  const mesh = oncePerSolve(coarseMeshOf, problem, run);
  const { medium } = units;
  const slow = complex.sqrt(wavesAt(medium, complex.of(1 / age))[1]).re;
  const { low, high } = boundsOf(problem.geometry);
  const widths = widthsOf({ low, high });
  const features = [
    ...(slow > 0 ? drainedOf(problem, mesh, (SPAN * units.length) / slow) : []),
    ...(units.expansion ? oncePerSolve(heatedOf, problem, run) : []),
    ...dataIn(problem, problem.mechanics!.bodyForce).flatMap((datum) => spotsOf(problem, datum)),
    ...widths.map((_, axis) => ({
      axes: [axis],
      stretches: [
        { from: [low[axis]], to: [high[axis]], size: Math.max(Math.min(...widths), Math.max(...widths) / 3) },
      ],
    })),
  ];
  const nodes = MOST.elements * (resolution.level + 2) ** 2;
  const elements = planBoundary(problem, resolution, run, { features, nodes });
  const edges = singularEdgesOf(problem, mesh).flatMap((edge) => chordsOf(edge, AT_EDGE * Math.min(...widths)));
  const most = Math.max(medium.isotropic ? MOST.cells : MOST.unknownCells, mesh.cells.length);
  const patches = eased(cellsOf(mesh), [...features, { axes: range(3), stretches: edges }], most);
  const degree = elements.degree + (elements.joining === 'open' ? 1 : 0);
  return { elements, cells: { patches, degree, joining: elements.joining } };
}
