import { defineProblem } from '@thermolag/core';

export const CUBE = { shape: 'box', width: 1, height: 1, layers: [{ material: 'solid', thickness: 1 }] };
export const ROLLERS = {
  'x-min': { displacement: [0, null, null] },
  'y-min': { displacement: [null, 0, null] },
  'z-min': { displacement: [null, null, 0] },
};
/** Inside, just under a face, on a face, near an edge and at a corner. */
export const POINTS = [
  [0.3, 0.4, 0.6],
  [0.55, 0.2, 0.999],
  [1, 0.3, 0.7],
  [0.998, 0.001, 0.4],
  [1, 1, 1],
];

export function definitionOf({ material = {}, probes = POINTS, times = undefined, ...rest }) {
  return {
    dimensionless: true,
    materials: { solid: { elasticity: { young: 1, poisson: 0.25 }, ...material } },
    geometry: CUBE,
    output: { probes: Object.fromEntries(probes.map((point, i) => [`p${i}`, point])), times },
    ...rest,
  };
}

export const solid = (parts) => defineProblem(definitionOf(parts));

/** The largest difference from the fields that `exact` names. */
export function errorOf(at, exact, points = POINTS, time = 0) {
  return Math.max(
    ...points.flatMap((point) =>
      Object.entries(exact(...point)).map(([field, value]) => Math.abs(at(point, time)[field] - (value as number))),
    ),
  );
}

export const CONFINED = { ...ROLLERS, 'x-max': ROLLERS['x-min'], 'y-max': ROLLERS['y-min'] };
/** A column between rollers. Its modulus is 1.2, and a third of its stress acts sideways. */
export const WAVY = {
  mechanics: { bodyForce: [0, 0, '= -2 * sin(2 * z)'], boundaries: CONFINED },
  exact(_x, _y, z) {
    const szz = Math.cos(2) - Math.cos(2 * z);
    return { ux: 0, uz: (z * Math.cos(2) - Math.sin(2 * z) / 2) / 1.2, szz, sxx: szz / 3, sxz: 0 };
  },
};
