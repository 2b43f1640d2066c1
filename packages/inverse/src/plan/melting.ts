import { InputError, UnsupportedError, type Point, type Problem } from '@thermolag/core';
import { beamCentre, mapValues, materialsOf, samplingAxes } from '@thermolag/core/internal';
import { isLayered, layerIndexAt, type LayeredGeometry, type Material } from '@thermolag/core/toolkit';
import { peakGauge, type Watch } from './gauges.js';
import { meet, type Plan } from './plan.js';
import { Trials, type SearchSettings } from './trials.js';

/** Along each axis of the grid on which the hottest place is looked for, by the number of axes. */
const CELLS = [16, 10, 6];

/**
 * The problem with materials that stay solid. It has the same solution until something starts to melt, and its peak
 * passes the melting temperature without the kink that latent heat gives. A method must cover this one.
 */
export function withoutMelting(problem: Problem): Problem {
  const { geometry } = problem;
  if (!isLayered(geometry)) return problem;
  const materials = mapValues(problem.materials, (material): Material => ({ ...material, melting: undefined }));
  const layers = geometry.layers.map((layer) => ({ ...layer, material: materials[layer.material.name] }));
  const regions = geometry.regions.map((region) =>
    region.material ? { ...region, material: materials[region.material.name] } : region,
  );
  return { ...problem, materials, geometry: { ...geometry, layers, regions } };
}

/** Where the liquid fraction starts to rise; infinite in a material that does not melt. */
function onsetAt({ layers, regions, depthAxis }: LayeredGeometry, point: Point): number {
  const region = regions.findLast(({ box }) =>
    box.every(([from, to], axis) => point[axis] >= from && point[axis] <= to),
  );
  const { melting } = region?.material ?? layers[layerIndexAt(layers, point[depthAxis])].material;
  return melting ? melting.temperature - melting.halfWidth : Infinity;
}

/** Watches the lines under every beam and through every region that melts, and the probes. */
const survey: Watch['survey'] = (whole) => {
  const geometry = whole.geometry as LayeredGeometry;
  const { depthAxis, regions } = geometry;
  const problem = withoutMelting(whole);
  const grid = samplingAxes(problem, geometry, CELLS[geometry.coordinates.length - 1]).map(({ reads }) => reads);
  const lines = [
    beamCentre(problem, geometry),
    ...problem.sources.map((source) => beamCentre({ ...problem, sources: [source] }, geometry)),
    ...regions.map(({ box }) => box.map(([from, to]) => (from + to) / 2).toSpliced(depthAxis, 1)),
  ];
  const points = [
    ...lines.flatMap((across) => grid[depthAxis].map((depth) => across.toSpliced(depthAxis, 0, depth))),
    ...Object.values(problem.output.probes),
  ];
  const levelAt = (point: Point): number => onsetAt(geometry, point);
  const distinct = new Map(points.map((point) => [String(point), point]));
  return { problem, grid, levelAt, watched: [...distinct.values()].filter((point) => levelAt(point) < Infinity) };
};

/** The value of a parameter, such as the fluence, at which any place in the body starts to melt at any time. */
export async function meltingThreshold(problem: Problem, settings: SearchSettings): Promise<Plan> {
  const trials = new Trials(problem, settings);
  const key = '--melt';
  if (!materialsOf(problem.geometry).some(({ melting }) => melting)) {
    const remedy = 'Give one the key "melting", or name the temperature, as in --reach T=1337K@PROBE.';
    throw new InputError('No material of the body can melt.', remedy, { key });
  }
  if (!isLayered(problem.geometry))
    throw new UnsupportedError(key, 'it searches layered shapes only. Name the place, as in --reach T=1337K@PROBE.');
  const gauge = peakGauge(trials, { field: 'T', place: 'the hottest place', key, survey });
  return meet(trials, [{ kind: 'melt', field: 'T', gauge }]);
}
