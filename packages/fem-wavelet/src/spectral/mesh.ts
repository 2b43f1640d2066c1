import { SolveError, type Approximation, type Problem, type Resolution, type RunContext } from '@thermolag/core';
import {
  createGrid,
  evenAxis,
  metricOf,
  planGrid,
  type GridAxis,
  type GridMesh,
  type Metric,
  roughnessAtBreaks,
} from '@thermolag/core/internal';
import { gradedAxis, type Axis, type AxisPlan, type LayeredGeometry } from '@thermolag/core/toolkit';
import { SPECTRAL_ELEMENTS } from './method.js';
import { refinementOf } from './refinement.js';
import { ElementRow, type Span } from './row.js';

/** Beyond this many pairs of coupled nodes, one level would take several gigabytes. */
const MOST_PAIRS = 3e7;

/** Toward a corner each layer of elements is this fraction of the one before (Babuška and Guo, 1988). */
const LAYER_RATIO = 0.25;

/** Smaller elements would drown in the round-off of their coordinates. */
const MOST_LAYERS = 10;

/** Cuts an element into layers that shrink toward one end, and whose degree falls as they do. */
function layered({ from, to, degree }: Span, layers: number, toward: 'from' | 'to'): Span[] {
  const count = Math.min(layers, MOST_LAYERS);
  const [corner, far] = toward === 'from' ? [from, to] : [to, from];
  const cut = (layer: number): number => {
    if (layer === 0) return far;
    return layer > count ? corner : corner + (far - corner) * LAYER_RATIO ** layer;
  };
  const spans = Array.from({ length: count + 1 }, (_, layer) => ({
    from: Math.min(cut(layer), cut(layer + 1)),
    to: Math.max(cut(layer), cut(layer + 1)),
    degree: Math.max(Math.min(2, degree), degree - layer),
  }));
  return toward === 'from' ? spans.toReversed() : spans;
}

/** Fills the cells of an axis with nodes. `layers` holds a number for each break. */
function elementsOn(vertices: Axis, degree: number, layers: readonly number[], metric: Metric): GridAxis {
  const stretches = vertices.breaks.slice(1).map((last, stretch) => {
    const ends = [...vertices.nodes.subarray(vertices.breaks[stretch], last + 1)];
    const [first, ...others] = ends.slice(1).map((to, i) => ({ from: ends[i], to, degree }));
    const spans = [...layered(first, layers[stretch], 'from'), ...others];
    spans.push(...layered(spans.pop() as Span, layers[stretch + 1], 'to'));
    return new ElementRow(spans, metric);
  });
  const breaks = [0];
  for (const { nodes } of stretches) breaks.push(breaks[breaks.length - 1] + nodes.length - 1);
  const nodes = new Float64Array(breaks[stretches.length] + 1);
  stretches.forEach((row, i) => nodes.set(row.nodes, breaks[i]));
  return { nodes, breaks, stretches };
}

/** Outside a small radius T goes like log r or 1/r, which polynomials follow only over a few times that radius. */
function withCurvature(plan: AxisPlan): AxisPlan {
  const foci = plan.breaks.slice(0, -1).flatMap((at) => (at > 0 ? { at, length: at } : []));
  return { ...plan, foci: [...plan.foci, ...foci] };
}

function checkSize(nodesAlong: readonly number[], degree: number): void {
  const nodes = nodesAlong.reduce((all, count) => all * count, 1);
  if ((nodes * nodesAlong.length * (degree + 3)) / 2 > MOST_PAIRS) {
    throw new SolveError('out-of-budget', `${nodes} nodes of degree ${degree} are more than fem holds in memory.`);
  }
}

export function spectralMesh(
  problem: Problem,
  resolution: Resolution,
  run: RunContext,
  coarser?: Approximation,
): GridMesh {
  const geometry = problem.geometry as LayeredGeometry;
  const { schedule, age, plans } = planGrid(problem, coarser, run);
  const { degree, fineness, halvings, layers } = refinementOf(problem, plans, resolution);
  const cells = resolution.options.cells as number | undefined;
  const roughness = roughnessAtBreaks(problem, plans);
  checkSize(
    plans.map(() => (cells ?? 1) * degree * 2 ** halvings),
    degree,
  );
  const axes = plans.map((plan, axis) => {
    const curved = geometry.coordinates[axis] === 'r' ? withCurvature(plan) : plan;
    const vertices = cells ? evenAxis(plan, cells, resolution.level) : gradedAxis(curved, halvings, fineness);
    const counts = roughness[axis].map((kind) => (cells ? 0 : layers[kind]));
    return elementsOn(vertices, degree, counts, metricOf(geometry, axis));
  });
  checkSize(
    axes.map(({ nodes }) => nodes.length),
    degree,
  );
  return { grid: createGrid(geometry, axes, SPECTRAL_ELEMENTS), schedule, age };
}
