import { defineProblem } from '@thermolag/core';
import { drawsFrom } from './draws.js';

/**
 * A body of one material, drawn from a seed: a star with a hole, a sector, an ellipse or a rectangle, at any size and
 * place, and drawn out along z if it is `solid`. Its conditions and sources are of every kind.
 */
export function randomBody(seed, { transient = false, solid = false } = {}) {
  const { random, between, chance, oneOf } = drawsFrom(seed);
  const size = chance(0.5) ? 1 : between(1e-7, 1e3);
  const isRectangle = chance(0.25);
  const origin = [0, 0].map(() => (isRectangle || chance(0.6) ? 0 : size * between(1, 1000)));
  const at = (x, y) => [origin[0] + size * x, origin[1] + size * y];
  const polar = (radius, angle) => at(radius * Math.cos(angle), radius * Math.sin(angle));
  const [x, y] = ['x', 'y'].map((name, axis) => `((${name} - ${origin[axis]}) / ${size})`);
  const near = () =>
    oneOf(
      random,
      () => 1,
      () => 1 - between(1e-6, 1e-2),
    );

  const star = () => {
    const count = 3 + Math.floor(5 * random());
    const corners = Array.from({ length: count }, (_, i) => [
      between(0.5, 1.2),
      (2 * Math.PI * (i + 0.3 * random())) / count,
    ]);
    const points = corners.map((corner) => polar(...corner));
    const centre = at(0, 0);
    return {
      outline: points.map((point, i) => ({ name: 'abc'[i % 3], line: [point, points[(i + 1) % count]] })),
      holes: chance(0.5) ? [[{ name: 'bore', circle: { center: centre, radius: size * between(0.01, 0.08) } }]] : [],
      probe() {
        const [i, along, out] = [Math.floor(count * random()), 0.05 + 0.9 * random(), 0.7 + 0.3 * near()];
        return centre.map(
          (c, axis) => c + out * (along * points[i][axis] + (1 - along) * points[(i + 1) % count][axis] - c),
        );
      },
    };
  };
  const sector = () => {
    const angle = between(0.5, 6);
    const outline = [
      { name: 'a', line: [at(0, 0), at(1, 0)] },
      { name: 'b', arc: { center: at(0, 0), radius: size, from: 0, to: angle } },
      { name: 'c', line: [polar(1, angle), at(0, 0)] },
    ];
    return { outline, holes: [], probe: () => polar(0.1 + 0.9 * near(), angle * (0.05 + 0.9 * random())) };
  };
  const ellipse = () => {
    const minor = between(0.2, 1);
    return {
      outline: [{ name: 'a', ellipse: { center: at(0, 0), radii: [size, size * minor] } }],
      holes: [[{ name: 'b', circle: { center: at(0.3, 0), radius: size * minor * between(0.05, 0.4) } }]],
      probe: ([out, angle] = [0.8 + 0.2 * near(), 7 * random()]) =>
        at(out * Math.cos(angle), out * minor * Math.sin(angle)),
    };
  };
  const [width, height] = [between(0.2, 4), size * between(0.3, 2)];
  const { probe, ...plane } = isRectangle
    ? { probe: () => at(1 - near(), width * (0.05 + 0.9 * random())) }
    : oneOf(star, sector, ellipse);
  const geometry = isRectangle
    ? { shape: solid ? 'box' : 'rectangle', width: size * width, layers: [{ material: 'solid', thickness: size }] }
    : { shape: solid ? 'extrusion' : 'outline', material: 'solid', ...plane };
  const names = isRectangle
    ? ['x-max', 'x-min', 'y-min', 'y-max']
    : [...new Set([plane.outline, ...plane.holes].flat().map(({ name }) => name))];

  const end = between(0.01, 2);
  const inTime = () => (transient && chance(0.3) ? ` * (1 + sin(${between(1, 8) / end} * t + ${x}))` : '');
  const value = (unit) =>
    oneOf(
      () => unit * random(),
      () => `= ${unit} * cos(${3 * random()} * ${x} + ${y})${inTime()}`,
    );
  const held = () => ({ temperature: value(1) });
  const cooled = () => ({ convection: { coefficient: between(0.3, 100) / size, ambient: value(1) } });
  const condition = () =>
    oneOf(
      () => undefined,
      held,
      cooled,
      () => ({ heatFlux: value(1 / size) }),
    );
  const boundaries = Object.fromEntries(
    [...names, ...(solid ? ['z-min', 'z-max'] : [])].map((name, i) => [
      name,
      i === 0 && !transient ? oneOf(held, cooled) : condition(),
    ]),
  );

  const flux = end * between(0.02, 1);
  const material = {
    conductivity: chance(0.2) ? Array.from({ length: solid ? 3 : 2 }, () => between(0.3, 3)) : 1,
    heatCapacity: 1 / size ** 2,
    lag: oneOf(
      () => undefined,
      () => ({ flux, gradient: flux * between(0.2, 10) }),
      () => ({ flux, gradient: flux * between(0.6, 5), order: 2 }),
    ),
    perfusion: chance(0.4)
      ? {
          rate: chance(0.3) ? `= ${between(1, 30)} * (1 + T^2)` : between(0.1, 1000),
          bloodHeatCapacity: 1 / size ** 2,
          arterialTemperature: random(),
        }
      : undefined,
  };
  const pulse = () =>
    transient && chance(0.6)
      ? { shape: 'square', start: 0.3 * end * random(), duration: end * between(0.02, 0.5) }
      : undefined;
  const spot = () =>
    `= ${20 / size ** 2} * exp(-((${x} - 0.4)^2 + (${y} - 0.15)^2) / ${between(solid ? 0.2 : 0.03, 0.4) ** 2})`;
  const sources = chance(0.7)
    ? [{ type: 'volume', power: oneOf(spot, () => value(5 / size ** 2)), pulse: pulse() }]
    : [];
  if (isRectangle && chance(0.5)) {
    const absorption =
      boundaries['x-min']?.temperature === undefined && chance(0.4)
        ? { model: 'surface' }
        : { model: 'beer-lambert', depth: size * between(0.03, 1) };
    const beam = { shape: chance(0.3) && !solid ? 'flat' : 'gaussian', radius: size * width * between(0.15, 0.4) };
    sources.push({ type: 'laser', irradiance: 3 / size, absorption, beam, pulse: pulse() });
  }
  const point = () => [...probe(), ...(solid ? [height * (0.1 + 0.8 * random())] : [])];
  const times = [between(0.1, 0.4), between(0.45, 0.9), 1].map((share) => share * end);
  const definition = {
    format: 1,
    dimensionless: true,
    materials: { solid: material },
    geometry: { ...geometry, height: solid ? height : undefined },
    sources,
    boundaries,
    ...(transient && { initial: { temperature: chance(0.7) ? 0 : `= ${x} * ${y}` }, time: { end } }),
    output: { times: transient ? times : undefined, probes: { first: point(), second: point(), third: point() } },
  };
  const plain = JSON.parse(JSON.stringify(definition));
  return { definition: plain, problem: defineProblem(plain) };
}
