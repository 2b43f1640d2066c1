import { Lattice } from '@thermolag/linalg';
import { expect, test } from 'vitest';

const VELOCITIES = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const OPPOSITE = [0, 2, 1, 4, 3];

/** D2Q5 as in the textbooks: even and odd parts relax at their own rates, and walls bounce back halfway. */
function textbookStep(f, nx, ny, weight, even, odd) {
  const next = f.map((values) => values.map(() => 0));
  for (let cell = 0; cell < nx * ny; cell++) {
    const T = f.reduce((sum, values) => sum + values[cell], 0);
    VELOCITIES.forEach(([dx, dy], i) => {
      const [own, other] = [f[i][cell], f[OPPOSITE[i]][cell]];
      const equilibrium = (i === 0 ? 1 - 4 * weight : weight) * T;
      const collided = own - even * ((own + other) / 2 - equilibrium) - (odd * (own - other)) / 2;
      const [x, y] = [(cell % nx) + dx, Math.floor(cell / nx) + dy];
      if (x < 0 || x >= nx || y < 0 || y >= ny) next[OPPOSITE[i]][cell] = collided;
      else next[i][x + nx * y] = collided;
    });
  }
  return next;
}

function eachCell(counts, visit) {
  const [nx, ny = 1, nz = 1] = counts;
  for (let k = 0; k < nz; k++) for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) visit([i, j, k]);
}

test.each([0.4, 1, 1.7])('it is the two-relaxation-time method, with an even rate of %f', (even) => {
  const [nx, ny, weight] = [7, 4, 0.2];
  const lattice = new Lattice({ measures: [nx, ny].map((n) => Array(n).fill(1)), order: 0, layered: true });
  const start = Array.from({ length: nx * ny }, (_, cell) => Math.sin(cell * cell));
  let f = VELOCITIES.map((_, i) => start.map((T) => (i === 0 ? T : 0)));
  eachCell([nx, ny], (place) => {
    for (const axis of [0, 1]) if (place[axis] > 0) lattice.setLink(axis, ...place, weight, even);
    lattice.rest[place[0] + lattice.strides[1] * place[1]] = start[place[0] + nx * place[1]];
  });
  for (let step = 0; step < 9; step++) {
    lattice.step(1, 1, 0);
    eachCell([nx, ny], ([i, j]) => {
      const expected = f.reduce((sum, values) => sum + values[i + nx * j], 0);
      expect(lattice.temperature[i + lattice.strides[1] * j]).toBeCloseTo(expected, 13);
    });
    f = textbookStep(f, nx, ny, weight, even, 2 - even);
  }
});

/** Uneven cells, each link with its own numbers, and heat in every cell. */
function uneven(counts, order) {
  const measures = counts.map((count) => Array.from({ length: count }, (_, i) => 1 + 0.3 * Math.sin(i + count)));
  const lattice = new Lattice({ measures, order, layered: false });
  const volumes = new Float64Array(lattice.rest.length);
  eachCell(counts, (place) => {
    const cell = place.reduce((sum, index, axis) => sum + index * lattice.strides[axis], 0);
    counts.forEach(
      (_, axis) => place[axis] > 0 && lattice.setLink(axis, ...place, 0.1, 1 + 0.8 * Math.cos(cell + axis)),
    );
    lattice.setFilter(place[0], [0.2, -0.05, 0.8, 0.1, 0.02, 0.01, -0.03, 0.7]);
    lattice.rest[cell] = 1 + Math.cos(3 * cell);
    volumes[cell] = measures.reduce((all, along, axis) => all * along[place[axis]], 1);
  });
  return { lattice, total: (values) => volumes.reduce((sum, volume, cell) => sum + volume * values[cell], 0) };
}

const SHAPES = [[9], [4, 3], [5, 3, 4]].flatMap((counts) => [0, 1, 2].map((order) => ({ counts, order })));

test.each(SHAPES)('$counts cells with $order states keep their heat as the step changes', ({ counts, order }) => {
  const { lattice, total } = uneven(counts, order);
  lattice.load.fill(0.3);
  lattice.sink.fill(0.1);
  let heat = total(lattice.rest);
  [0, 1, 0.5, 0.5, 0.8, 1, 1].reduce((before, after) => {
    heat += before * (total(lattice.load) - lattice.step(before, after, 0.5));
    expect(total(lattice.temperature)).toBeCloseTo(heat, 11);
    return after;
  });
});

test.each(SHAPES)('$counts cells with $order states step alike in one pass and in two', ({ counts, order }) => {
  const [{ lattice: whole }, { lattice: split }] = [uneven(counts, order), uneven(counts, order)];
  for (let step = 0; step < 7; step++) {
    whole.step(0.7, 0.7, 0);
    split.gather(0.7);
    split.potential.set(split.rest);
    split.collide(0.7);
  }
  expect(split.potential).toEqual(whole.temperature);
});
