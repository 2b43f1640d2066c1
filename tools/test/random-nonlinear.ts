import { defineProblem } from '@thermolag/core';
import { drawsFrom } from './draws.js';

/** A nonlinear layered body in one or two dimensions, with data that vary in space and time, drawn from a seed. */
export function randomNonlinear(seed) {
  const { random, between, chance, oneOf } = drawsFrom(seed);
  const pick = (...values) => oneOf(...values.map((value) => () => value));
  const shape = pick('slab', 'slab', 'slab', 'sphere', 'rectangle', 'axisymmetric');
  const plane = shape === 'rectangle' || shape === 'axisymmetric';
  const depth = { sphere: 'r', axisymmetric: 'z' }[shape] ?? 'x';
  const end = between(0.05, 1.5);
  const property = (value, field = 'T') =>
    pick(
      value,
      value,
      `= ${value} * ${field}^${2 * random() - 0.7}`,
      `= ${value} * (1 + 0.5 * sin(2 * ${depth}))`,
      `= ${value} * (1 + t)`,
    );
  const lag = (flux = between(0.01, 0.3)) => pick(undefined, { flux, gradient: flux * between(0.2, 5) });
  const material = () => ({
    conductivity: property(between(0.3, 3)),
    heatCapacity: property(between(0.5, 2)),
    lag: lag(),
    metabolicHeat: chance(0.2) ? `= ${random()} * cos(3 * t + ${depth}) / T` : undefined,
    perfusion: chance(0.3)
      ? { rate: property(between(0.3, 10)), bloodHeatCapacity: 1, arterialTemperature: 1 }
      : undefined,
    electrons: chance(0.2)
      ? {
          heatCapacity: `= ${between(0.03, 0.3)} * Te`,
          conductivity: property(between(1, 5), 'Te'),
          coupling: between(2, 50),
        }
      : undefined,
    melting: chance(plane ? 0 : 0.25)
      ? {
          temperature: 1.2 + 0.3 * random(),
          halfWidth: between(0.02, 0.15),
          latentHeat: between(0.2, 2),
          liquid: { conductivity: between(0.3, 3), heatCapacity: between(0.5, 2) },
        }
      : undefined,
  });
  const materials = Object.fromEntries(['a', 'b'].slice(0, pick(1, 2)).map((name) => [name, material()]));
  const layers = Object.keys(materials).map((name, i) => ({
    material: name,
    thickness: between(0.2, 1),
    contactResistance: i > 0 && chance(0.3) ? between(0.03, 1) : undefined,
  }));
  const size = layers.reduce((sum, { thickness }) => sum + thickness, 0);
  const absorption = pick({ model: 'surface' }, { model: 'beer-lambert', depth: size * between(0.05, 1) });
  const laser = {
    type: 'laser',
    fluence: between(0.1, 0.8),
    reflectivity: pick(0, 0, '= 0.5 / T'),
    pulse: pick({ shape: 'gaussian', fwhm: 0.15 * end }, { shape: 'square', duration: 0.37 * end }),
    beam: plane ? { shape: pick('gaussian', 'flat'), radius: between(0.15, 0.4) } : undefined,
    absorption,
  };
  const condition = (mayHold) =>
    pick(
      undefined,
      mayHold ? { temperature: `= 1 + ${random()} * (1 - exp(-5 * t))` } : undefined,
      { convection: { coefficient: property(between(0.3, 30)), ambient: 1 + 0.5 * random() } },
      { radiation: { emissivity: 1, ambient: between(10, 60) }, heatFlux: '= 0.3 * sin(4 * t)' },
    );
  const [lit, dark] = shape === 'sphere' ? ['r-max'] : [`${depth}-min`, `${depth}-max`];
  const boundaries = { [lit]: condition(absorption.model !== 'surface'), ...(dark && { [dark]: condition(true) }) };
  if (plane) boundaries[shape === 'rectangle' ? 'y-max' : 'r-max'] = condition(false);
  const probe = (at = size * pick(0, 1, random(), random())) =>
    !plane ? [at] : shape === 'rectangle' ? [at, random()] : [random(), at];
  const definition = {
    format: 1,
    dimensionless: true,
    materials,
    geometry: { shape, layers, ...(plane && { [shape === 'rectangle' ? 'width' : 'radius']: 1 }) },
    initial: { temperature: pick(1, 1, `= 1 + 0.1 * cos(3 * ${depth})`) },
    sources: [laser],
    boundaries,
    time: { end },
    output: {
      times: [0.3, 0.5, 1].map((part) => part * end),
      probes: { first: probe(), second: probe(), third: probe() },
    },
  };
  const plain = JSON.parse(JSON.stringify(definition));
  return { definition: plain, problem: defineProblem(plain) };
}
