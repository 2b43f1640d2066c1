// The heat that a training stores and exchanges, by quadrature. Nothing in a network conserves it by construction.
import type { EnergyAccount } from '@thermolag/core';
import { combinations, constantQuantity, metricOf, product } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { gaussLegendre } from '@thermolag/linalg';
import type { Border, Zone } from '../body/body.js';
import type { Warp } from '../body/warp.js';
import type { Scales } from '../equations/sensitivity.js';
import { impulseIn } from '../equations/start.js';
import { term, type Term } from '../equations/terms.js';
import type { Model } from '../model.js';
import { Ansatz } from '../network/ansatz.js';
import { Collocation } from '../network/collocation.js';
import type { Training } from '../network/piece.js';
import { Sample, timeWarp } from '../network/sample.js';

const MOST_DILUTION = 8;

type Node = readonly [at: number, weight: number];

/** Gauss's rule between two fractions of a warp, with this many nodes for each unit of its measure. */
function nodesOn(warp: Warp, density: number, from = 0, to = 1): Node[] {
  const measure = (to - from) * warp.measure;
  const { nodes, weights } = gaussLegendre(Math.ceil(density * measure) + 3);
  return Array.from(nodes, (node, i) => {
    const at = warp.at(from + ((to - from) * (node + 1)) / 2);
    return [at, (weights[i] * measure) / 2 / warp.density(at)];
  });
}

/** The integrals of some sums of terms over a zone, and over the nodes in time. */
function integrals(
  model: Model,
  training: Training,
  window: number,
  zone: Zone,
  instants: readonly Node[],
  sums: readonly (readonly Term[])[],
): number[] {
  const [block] = zone.blocks;
  const { axis: across, at: face } = zone as Partial<Border>;
  const axes = model.body.blocks[block].warps.map((warp, axis) => {
    const { area } = metricOf(model.problem.geometry as LayeredGeometry, axis);
    const nodes: Node[] = axis === across ? [[face!, 1]] : nodesOn(warp, 4 / model.dimension);
    return nodes.map(([at, weight]): Node => [at, weight * area(at)]);
  });
  const nodes = combinations([...axes, instants]);
  const weights = Float64Array.from(nodes, (node) => node.reduce((all, [, weight]) => all * weight, 1));
  const sample = new Sample(
    model,
    window,
    block,
    nodes.map((node) => node.map(([at]) => at)),
  );
  const { normal } = zone.spotAt([0.5, 0.5, 0.5])!;
  const ones = nodes.map(() => 1);
  const values = new Float64Array(sums.length * nodes.length);
  new Collocation(
    [Ansatz.of(sample, training)],
    sums.map((terms) => ({ terms, weights: ones })),
    nodes.map(() => normal),
  ).evaluate(training[window], values);
  return sums.map((_, i) => dot(values, weights, i * nodes.length));
}

/** The heat that would raise the whole body by the scales. */
function capacityOf(model: Model, training: Training, scales: Scales): number {
  return model.body.blocks.reduce((sum, block, i) => {
    const terms = model.fields[i].carriers.map(({ conductor }, c) =>
      term(product(conductor.heatCapacity, constantQuantity(scales[c]))),
    );
    return sum + integrals(model, training, 0, block, [[0, 1]], [terms])[0];
  }, 0);
}

/**
 * For layered bodies in time. There is none where little of the body is heated: a drift far below the tolerance, over
 * all the rest, would outweigh the heat in play.
 */
export function accountOf(model: Model, training: Training, scales: Scales): EnergyAccount | undefined {
  const { problem, layout, laws, body, fields } = model;
  if (!problem.time || !isLayered(problem.geometry)) return undefined;
  const { times } = problem.output;
  const [stored, absorbed, exchanged] = [0, 1, 2].map(() => times.map(() => 0));
  const book = (after: number, amounts: readonly number[]): void =>
    times.forEach(
      (time, i) => time > after && [stored, absorbed, exchanged].forEach((list, kind) => (list[i] += amounts[kind])),
    );
  let turnover = 0;

  layout.windows.forEach(({ from, to }, window) => {
    body.blocks.forEach((block, i) => {
      const impulses = fields[i].carriers.map((carrier) => term(impulseIn(problem, block, carrier, from)));
      const [energy] = integrals(model, training, window, block, [[from, 1]], [impulses]);
      book(from * (1 + 1e-12), [energy, energy, 0]);
    });
    const warp = timeWarp(model, window);
    const stops = [from, ...times.filter((time) => time > from && time < to), to];
    stops.slice(1).forEach((stop, i) => {
      const instants = nodesOn(warp, 4, warp.fractionOf(stops[i]), warp.fractionOf(stop));
      for (const { zone, ledger } of laws) {
        const sums = [ledger.stored, ledger.absorbed, ledger.exchanged];
        if (sums.every(({ length }) => length === 0)) continue;
        const amounts = integrals(model, training, window, zone, instants, sums);
        book(stops[i], amounts);
        turnover += Math.abs(amounts[2]) / 2;
      }
    });
  });
  const inPlay = Math.max(turnover, ...absorbed.map(Math.abs));
  return capacityOf(model, training, scales) <= MOST_DILUTION * inPlay
    ? { stored, absorbed, exchanged, turnover }
    : undefined;
}
