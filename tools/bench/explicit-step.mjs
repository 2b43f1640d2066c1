import { Stencil } from '../../packages/linalg/dist/index.js';
import { speedRow } from './row.mjs';
import { bestOfRounds, bestTime } from './timing.mjs';

const SIDE = 48;
const STEP = 0.02;
const SIZE = SIDE ** 3;

/** A graded, perfused and heated cube with first-order lags, as fdm/explicit hands it to the kernel. */
function cube() {
  const measures = Array.from({ length: SIDE }, (_, i) => 1 + i / SIDE);
  const axis = { measures, conductances: measures.slice(1).map((length) => 1 / length) };
  const rows = Int32Array.from({ length: SIDE * SIDE }, (_, row) => row * SIDE);
  const stencil = new Stencil([{ axes: [axis, axis, axis], rows, order: 1 }], {
    values: SIZE,
    size: SIZE,
    patterns: 0,
  });
  stencil.filters[0].set([1.5, 1, 0, -0.05, 0.9]);
  stencil.state.set(Float64Array.from({ length: SIZE }, (_, i) => Math.sin(i * i)));
  stencil.rate.fill(0.5);
  stencil.sink.fill(0.01);
  stencil.load.fill(0.02);
  return { stencil, axis };
}

/** The kernel's two loops, on copies of its data. The values have a margin, so that no index leaves their array. */
function plainStepper({ stencil, axis }) {
  const padded = new Float64Array(SIZE + 2);
  padded.set(stencil.state.subarray(0, SIZE), 1);
  const data = {
    u: padded,
    memory: new Float64Array(SIZE),
    balance: new Float64Array(SIZE),
    rate: stencil.rate.slice(),
    sink: stencil.sink.slice(),
    load: stencil.load.slice(),
    filter: stencil.filters[0].slice(),
    lengths: Float64Array.from(axis.measures),
    edges: Float64Array.of(0, ...axis.conductances, 0),
  };
  return { values: padded.subarray(1, -1), step: () => (conduct(data), advance(data)) };
}

function conduct({ u, memory, balance, filter, lengths, edges }) {
  const [gain, recall, , uptake, decay] = filter;
  for (let row = 0; row < SIDE * SIDE; row++) {
    const j = row % SIDE;
    const k = (row - j) / SIDE;
    const south = j > 0 ? -SIDE : 0;
    const north = j < SIDE - 1 ? SIDE : 0;
    const west = k > 0 ? -SIDE * SIDE : 0;
    const east = k < SIDE - 1 ? SIDE * SIDE : 0;
    const area = lengths[j] * lengths[k];
    const toSouth = edges[j] * lengths[k];
    const toNorth = edges[j + 1] * lengths[k];
    const toWest = lengths[j] * edges[k];
    const toEast = lengths[j] * edges[k + 1];
    for (let i = 0, node = row * SIDE; i < SIDE; i++, node++) {
      const at = node + 1;
      const value = u[at];
      const along = edges[i] * (u[at - 1] - value) + edges[i + 1] * (u[at + 1] - value);
      const sideways =
        toSouth * (u[at + south] - value) +
        toNorth * (u[at + north] - value) +
        toWest * (u[at + west] - value) +
        toEast * (u[at + east] - value);
      const sum = area * along + lengths[i] * sideways;
      const remembered = memory[node];
      balance[node] = balance[node] + gain * sum + recall * remembered;
      memory[node] = uptake * sum + decay * remembered;
    }
  }
}

function advance({ u, balance, rate, sink, load }) {
  let lost = 0;
  for (let node = 0; node < SIZE; node++) {
    const value = u[node + 1];
    const loss = sink[node] * value;
    u[node + 1] = value + STEP * rate[node] * (balance[node] + load[node] - loss);
    balance[node] = 0;
    lost += loss;
  }
  return lost;
}

export default async function explicitStep() {
  const { stencil, axis } = cube();
  const plain = plainStepper({ stencil, axis });
  for (let i = 0; i < 20; i++) {
    stencil.step(STEP);
    plain.step();
  }
  const difference = plain.values.reduce((most, value, i) => Math.max(most, Math.abs(value - stencil.state[i])), 0);

  const [seconds, peerSeconds] = await bestOfRounds(5, [
    () => bestTime(() => stencil.step(STEP), 0.3),
    () => bestTime(plain.step, 0.3),
  ]);

  const note = `${Math.round(SIZE / seconds / 1e6)} million nodes a second; after 20 steps the two differ by ${difference}.`;
  const work = `explicit step, ${SIDE}^3 nodes`;
  const row = speedRow({ work, seconds, peer: 'plain JavaScript', peerSeconds, target: 2.5, note });
  return [difference < 1e-12 ? row : { ...row, met: false }];
}
