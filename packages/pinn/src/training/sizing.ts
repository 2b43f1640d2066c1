// The networks with which a window starts, how they grow, and the units of their outputs.
import { range, restingState } from '@thermolag/core/internal';
import { sensitivitiesAt, type Scales } from '../equations/sensitivity.js';
import type { Model } from '../model.js';
import { startOf } from '../network/ansatz.js';
import { rescaled, weightsOf, widened, type Piece, type Training } from '../network/piece.js';
import { inputsOf, Sample } from '../network/sample.js';
import type { Random } from '../random.js';
import { drawSites } from './points.js';

export interface Shape {
  readonly width: number;
  /** The hidden layers. */
  readonly depth: number;
}

/** Networks that give each temperature's mean at the start of the window, and zero for the other fields. */
export function blank(
  model: Model,
  window: number,
  training: Training,
  block: number,
  { width, depth }: Shape,
  random: Random,
): Piece {
  const { problem, channels, body } = model;
  const { count, carriers, networks } = model.fields[block];
  const places = drawSites(model, window, body.blocks[block], 16, random).map(({ place }) => place);
  const start = problem.time && startOf(new Sample(model, window, block, places), training);
  const offsets = range(count).map(() => 0);
  for (const { temperature } of carriers) {
    const values = places.map((place, p) =>
      start ? start[(p * count + temperature) * channels] : restingState(problem, place).T,
    );
    offsets[temperature] = (Math.min(...values) + Math.max(...values)) / 2;
  }
  const hidden = [inputsOf(model, window, block).length, ...range(depth).map(() => width)];
  return {
    networks: networks.map(({ length }) => widened([...hidden, length], random)),
    offsets,
    amplitudes: offsets.map(() => 1),
  };
}

/** A step of Levenberg-Marquardt costs the cube of these numbers of weights, and memory their square. */
const MOST_WEIGHTS = { block: 1500, window: 3000 };
const GROWTH = 4;

const countOf = (pieces: readonly Piece[]): number => weightsOf(pieces).length;

/** Widens the networks of the blocks that have a large share in the loss, as far as there is room. */
export function widen(pieces: readonly Piece[], losses: readonly number[], random: Random): Piece[] {
  const result = [...pieces];
  const worstFirst = [...losses.keys()].sort((a, b) => losses[b] - losses[a]);
  for (const block of worstFirst.filter((i) => losses[i] > losses[worstFirst[0]] / 3)) {
    const networks = pieces[block].networks.map((network) =>
      widened(
        network.sizes.map((size, i, { length }) => (i === 0 || i + 1 === length ? size : size + GROWTH)),
        random,
        network,
      ),
    );
    const wider = { ...pieces[block], networks };
    if (countOf([wider]) <= MOST_WEIGHTS.block && countOf(result.with(block, wider)) <= MOST_WEIGHTS.window)
      result[block] = wider;
  }
  return result;
}

/** The size of each field that goes with temperatures of these scales. */
function unitsOf(model: Model, window: number, block: number, scales: Scales): number[] {
  const { problem, body, surroundings, layout } = model;
  const { from, to } = layout.windows[window];
  const own = body.blocks[block];
  const middle = own.warps.map((warp) => warp.at(0.5));
  const state = restingState(
    problem,
    own.spotAt(middle.map(() => 0.5))?.point ?? Object.values(problem.output.probes)[0],
    (from + to) / 2,
  );
  const sensitivities = sensitivitiesAt(
    surroundings,
    own,
    middle,
    state,
  )({ rate: problem.time ? 1 / (to - from) : 0, share: 1, scales });
  const units: number[] = [];
  model.fields[block].carriers.forEach(({ temperature, fluxes, memories }, i) => {
    const { flux, face, memory } = sensitivities[i];
    units[temperature] = scales[i];
    fluxes.forEach((field, axis) => {
      units[field] = 1 / Math.max(flux[axis], face[axis]);
      memories[axis].forEach((lagged, j) => (units[lagged] = 1 / (flux[axis] * memory(j + 1))));
    });
  });
  return units;
}

/** The same fields, from outputs that stay within about -1 to 1. */
export function calibrated(
  model: Model,
  window: number,
  block: number,
  piece: Piece,
  ranges: readonly [number, number][],
  scales: Scales,
): Piece {
  const units = unitsOf(model, window, block, scales);
  const amplitudes = ranges.map(([low, high], field) => Math.max((high - low) / 2, units[field]));
  return rescaled(
    piece,
    model.fields[block].networks,
    ranges.map(([low, high]) => (low + high) / 2),
    amplitudes,
  );
}
