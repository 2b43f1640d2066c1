import { defineProblem } from '@thermolag/core';
import { drawsFrom } from './draws.js';

/** A linear layered problem with diffusion times near 1, drawn from a seed. */
export function randomProblem(seed) {
  const { random, between, chance, oneOf } = drawsFrom(seed);

  const lag = () => {
    const flux = between(0.003, 0.5);
    return oneOf(
      () => undefined,
      () => undefined,
      () => ({ flux, gradient: flux * between(0.05, 20) }),
      () => ({
        flux,
        gradient: flux * between(0.6, 10),
        order: oneOf(
          () => 2,
          () => [2, 1],
          () => [1, 2],
        ),
      }),
      () => (chance(0.5) ? { flux } : { flux: 0, gradient: flux }),
    );
  };
  const material = () => ({
    conductivity: between(0.1, 10),
    heatCapacity: between(0.3, 3),
    lag: lag(),
    discrepancy: chance(0.1) ? between(1e-4, 1e-2) : undefined,
    perfusion: chance(0.25)
      ? { rate: between(0.1, 30), bloodHeatCapacity: 1, arterialTemperature: chance(0.5) ? 0 : random() }
      : undefined,
    electrons: chance(0.25)
      ? {
          heatCapacity: between(0.01, 0.3),
          conductivity: between(0.5, 10),
          coupling: between(1, 300),
          lag: chance(0.3) ? lag() : undefined,
        }
      : undefined,
  });
  const materials = Object.fromEntries(
    ['a', 'b', 'c'].slice(0, 1 + Math.floor(3 * random())).map((name) => [name, material()]),
  );
  const layers = Object.keys(materials).map((name, i) => ({
    material: name,
    thickness: between(0.05, 2),
    contactResistance: i > 0 && chance(0.3) ? between(0.01, 1) : undefined,
  }));
  const shape = oneOf(
    () => 'slab',
    () => 'slab',
    () => 'cylinder',
    () => 'sphere',
  );
  const inner = shape !== 'slab' && chance(0.3) ? between(0.05, 2) : 0;
  const size = layers.reduce((sum, { thickness }) => sum + thickness, 0);
  const end = between(0.02, 3);

  const pulse = () => {
    const [start, duration] = [chance(0.5) ? 0 : 0.5 * end * random(), end * between(1e-3, 0.3)];
    const train = chance(0.25) ? { period: 3 * duration + 0.1 * end * random(), count: 3 } : {};
    const one = oneOf(
      () => ({ shape: 'gaussian', fwhm: duration, peak: start + 2 * duration * random() }),
      () => ({ shape: 'square', start, duration }),
      () => ({ shape: 'parabolic', start, duration }),
      () => ({ shape: 'impulse', start }),
      () => ({
        shape: 'table',
        table: [
          [start, 0],
          [start + 0.2 * duration, 1],
          [start + duration, 0],
        ],
      }),
    );
    return { ...one, ...train };
  };
  const absorption = oneOf(
    () => ({ model: 'surface' }),
    () => ({ model: 'beer-lambert', depth: size * between(0.005, 1) }),
  );
  const sources = [{ type: 'laser', fluence: 1, pulse: pulse(), absorption }];
  if (chance(0.25))
    sources.push({
      type: 'volume',
      power: between(0.3, 3) / end,
      in: 'a',
      pulse: { shape: 'square', duration: end * random() },
    });

  const condition = (held) =>
    oneOf(
      () => undefined,
      () => (held ? { temperature: chance(0.5) ? 0 : random() } : undefined),
      () => ({
        convection: { coefficient: between(0.1, 100), ambient: random() },
        heatFlux: chance(0.3) ? random() : undefined,
      }),
    );
  const [lit, dark] = shape === 'slab' ? ['x-min', 'x-max'] : ['r-max', 'r-min'];
  const boundaries = {
    [lit]: condition(absorption.model !== 'surface'),
    [dark]: shape === 'slab' || inner ? condition(true) : undefined,
  };
  const times = [...new Set([end, ...Array.from({ length: 4 }, () => end * between(0.02, 1))])].sort((a, b) => a - b);
  const depth = () => [inner + size * (chance(0.3) ? Math.round(random()) : random())];
  const geometry = { shape, layers, innerRadius: inner || undefined };
  const output = { times, probes: { first: depth(), second: depth(), third: depth() } };
  const definition = {
    format: 1,
    dimensionless: true,
    materials,
    geometry,
    initial: { temperature: 0 },
    sources,
    boundaries,
    time: { end },
    output,
  };
  const plain = JSON.parse(JSON.stringify(definition));
  return { definition: plain, problem: defineProblem(plain) };
}
