// A porous unit cube on rollers, drained and pressed at x = 0, whose confined modulus is 1.

const MODULUS = 4;
const PORES = {
  porosity: 0.3,
  fluidDensity: 0.5,
  apparentDensity: 0.1,
  permeability: 1,
  biotCoefficient: 1,
  biotModulus: MODULUS,
};

export function column(changes) {
  const { time, times, boundaries, material, inertia } = { time: { end: 1 }, times: [1], ...changes };
  return {
    dimensionless: true,
    materials: { solid: { density: 1, elasticity: { young: 5 / 6, poisson: 0.25 }, pores: PORES, ...material } },
    geometry: { shape: 'box', width: 1, height: 1, layers: [{ material: 'solid', thickness: 1 }] },
    mechanics: {
      inertia,
      boundaries: {
        'x-min': { pressure: 1, porePressure: 0 },
        'x-max': { displacement: [0, 0, 0] },
        'y-min': { displacement: [null, 0, null] },
        'y-max': { displacement: [null, 0, null] },
        'z-min': { displacement: [null, null, 0] },
        'z-max': { displacement: [null, null, 0] },
        ...boundaries,
      },
    },
    time,
    output: { times, probes: { near: [0.1, 0.5, 0.5], corner: [1, 0, 1] } },
  };
}

/** The pressure in that column without inertia. */
export function terzaghi(x, t) {
  const share = MODULUS / (1 + MODULUS);
  let sum = 0;
  for (let k = Math.PI / 2; k < 2000; k += Math.PI) sum += (2 / k) * Math.sin(k * x) * Math.exp(-share * k * k * t);
  return share * sum;
}
