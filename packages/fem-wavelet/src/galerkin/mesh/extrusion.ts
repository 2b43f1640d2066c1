import type { Problem } from '@thermolag/core';
import { extrude, verticesOfSide, type CellMesh } from '@thermolag/core/internal';
import type { Material, State } from '@thermolag/core/toolkit';
import { extentOf } from '../domain.js';
import type { Refinement } from '../refinement.js';
import type { Datum } from './data.js';
import { Gauge } from './gauge.js';
import { grade, MISFIT_ALLOWANCE, SMALLEST, type Graded } from './grade.js';
import { Layers } from './layers.js';
import { conditionOn, singularityBetween, sizeAtSingularity } from './singularities.js';
import { thinned } from './spots.js';
import { productDomain } from './tensor.js';

const LIDS = ['z-min', 'z-max'];

/** A layer of cells may be thicker than those at a lid by this multiple of its distance from there. */
const GROWTH = 1.5;
const MOST_LAYERS = 64;
/** The data are followed along z on this many lines, and across it on this many planes, beside those through peaks. */
const CUTS = 4;

const across = (slices: readonly State[], places: readonly Partial<State>[]): State[] =>
  slices.flatMap((slice) => places.map((place) => ({ ...slice, ...place })));

/** What the plane mesh must follow. Data on a lid fill its cells. */
function inPlane(datum: Datum, height: number): Datum {
  const lid = LIDS.indexOf(datum.face ?? '');
  const levels = lid < 0 ? Array.from({ length: CUTS }, (_, i) => (i * height) / (CUTS - 1)) : [lid * height];
  const places = levels.map((z) => ({ z }));
  const slices = across(datum.slices, places);
  return lid < 0 ? { ...datum, slices } : { ...datum, face: undefined, slices, peaks: across(datum.peaks, places) };
}

/** What the layers must follow. */
function alongHeight(datum: Datum, plane: CellMesh): Datum {
  const { face } = datum;
  const wall = plane.boundary.filter(({ names }) => face !== undefined && names.includes(face));
  const points = face
    ? wall.flatMap(({ cell, side }) => verticesOfSide(plane.cells[cell], side)).map((vertex) => plane.vertices[vertex])
    : plane.vertices;
  const places = thinned(points, CUTS).map(([x, y]) => ({ x, y }));
  return { ...datum, face: undefined, slices: across(datum.slices, places) };
}

/** The thickness that each lid asks for: by its thin layer, and by its edges with the walls. */
function sizesAtLids(problem: Problem, plane: CellMesh, height: number, refinement: Refinement): number[] {
  const { degree, fineness, share } = refinement;
  const probes = Object.values(problem.output.probes);
  const layers = new Layers(problem);
  const walls = new Set(plane.boundary.map(({ names }) => conditionOn(problem, names)));
  const reach = Math.min(height, extentOf(plane) / 2);
  return LIDS.map((name, lid) => {
    const condition = problem.boundaries[name];
    const gap = Math.min(...probes.map(([, , z]) => Math.abs(z - lid * height))) / reach;
    const ofLayer = probes.map(
      ([x, y]) => layers.sizeAt([x, y, lid * height], plane.cells[0].material, condition, [2]) / fineness,
    );
    // Much thinner layers gain nothing at an edge, since the plane mesh is not graded toward the whole wall.
    const ofEdges = Array.from(
      walls,
      (wall) => reach * sizeAtSingularity(singularityBetween(condition, wall, Math.PI / 2), share, gap + 0.1, degree),
    );
    return Math.min(...ofLayer, Math.max(reach / 16, Math.min(...ofEdges)));
  });
}

function heightsOver(
  problem: Problem,
  plane: CellMesh,
  height: number,
  refinement: Refinement,
  data: readonly Datum[],
): number[] {
  const { degree, fineness, share } = refinement;
  const material: Material = plane.cells[0].material;
  const [atBottom, atTop] = sizesAtLids(problem, plane, height, refinement);
  const gauges = data
    .filter(({ face, value }) => !LIDS.includes(face ?? '') && value.variables.includes('z'))
    .map((datum) => new Gauge(alongHeight(datum, plane), ['z'], Math.max(2, degree)));
  const thickest = Math.min(height, Math.max(height / 4, extentOf(plane) / 2) / fineness);
  const count = Math.ceil(height / thickest - 1e-9);
  for (let heights = Array.from({ length: count + 1 }, (_, i) => (i * height) / count); ;) {
    const line = productDomain([heights], () => material, []);
    const verdicts = gauges.map((gauge) => gauge.judge(line, MISFIT_ALLOWANCE * share));
    const marked = new Set(verdicts.flatMap(({ rough, blind }) => [...rough, ...blind]));
    const middles = heights.slice(1).flatMap((to, layer) => {
      const from = heights[layer];
      const allowed = Math.min(atBottom + GROWTH * from, atTop + GROWTH * (height - to));
      return (marked.has(layer) || to - from > allowed) && to - from > SMALLEST * height ? (from + to) / 2 : [];
    });
    if (middles.length === 0 || heights.length > MOST_LAYERS) return heights;
    heights = [...heights, ...middles].sort((a, b) => a - b);
  }
}

/** Prisms over a plane mesh, graded in the plane and along z independently. */
export function gradedExtrusion(
  problem: Problem,
  plane: CellMesh,
  height: number,
  refinement: Refinement,
  data: readonly Datum[],
): Graded {
  const heights = heightsOver(problem, plane, height, refinement, data);
  const copies = (heights.length - 1) * (refinement.degree + 1) ** 2;
  const flat = data.map((datum) => inPlane(datum, height));
  const graded = grade(problem, plane, refinement, flat, copies);
  return { ...graded, mesh: extrude(graded.mesh, heights) };
}
