import { unitSlab } from './support.js';

export const LIQUID = { conductivity: 0.5, heatCapacity: 2 };

/** The unit slab, melting at 1 with a latent heat of 1 and a liquid of its own. */
export function meltingSlab(melting = {}, rest = {}, material = {}) {
  const defaults = { temperature: 1, latentHeat: 1, liquid: LIQUID, kinetics: { coefficient: 5 } };
  return unitSlab({ ...material, melting: { ...defaults, ...melting } }, rest);
}

/** The largest error of T, Te and meltDepth against the values of another solution, each over its scale. */
export function distanceBetween(solution, reference, series = ['meltDepth']) {
  const gap = (values, expected, field) =>
    Math.max(...values.map((value, i) => Math.abs(value - expected[i]))) / (reference.scales[field] || 1);
  const atProbes = Object.entries(solution.probes).flatMap(([name, fields]) =>
    ['T', 'Te'].flatMap((field) => (fields[field] ? gap(fields[field], reference.probes[name][field], field) : [])),
  );
  return Math.max(...atProbes, ...series.map((name) => gap(solution.series[name], reference.series[name], name)));
}
