import type { FieldValues, Point, Problem } from '@thermolag/core';
import {
  Coefficient,
  Coupling,
  describePoint,
  incompleteSolver,
  Layout,
  minus,
  reciprocal,
  restingState,
  sparseSolver,
  startingState,
  type Discretisation,
  type Readout,
} from '@thermolag/core/internal';
import { isLayered, type Quantity } from '@thermolag/core/toolkit';
import { Block } from './block.js';
import { widened, type Cloud } from './cloud.js';
import { valueWeights } from './stencil.js';

/** Beyond this many points in a solid, iteration is faster than elimination. */
const MOST_ELIMINATED = 4000;

function readerOf(cloud: Cloud, blocks: readonly Block[], reference: number): Readout['readerAt'] {
  return (point: Point) => {
    const found = cloud.around(point);
    const { part, nodes, firsts } = blocks[found.part];
    const members = widened(part, found.members);
    const weights = valueWeights(members.map((i) => minus(part.members[i].point, point)));
    const { T, ...doses } = nodes.block.index;
    return (state) => {
      const sumOf = (index: Int32Array, of: (value: number) => number): number =>
        members.reduce((sum, member, i) => sum + (weights[i] && weights[i] * of(state[index[firsts[member]]])), 0);
      const values: FieldValues = { T: reference + sumOf(T, (value) => value) };
      // A dose is exponential in T, so its logarithm is what is smooth.
      for (const [field, index] of Object.entries(doses)) {
        const positive = members.every((member) => state[index[firsts[member]]] > 0);
        values[field] = positive
          ? Math.exp(sumOf(index, Math.log))
          : Math.max(
              0,
              sumOf(index, (value) => value),
            );
      }
      return values;
    };
  };
}

export function layoutOf(problem: Problem, unknowns: number): Layout {
  return new Layout(unknowns, restingState(problem, Object.values(problem.output.probes)[0]).T);
}

export function blocksOf(problem: Problem, cloud: Cloud, layout: Layout, tick: () => void): Block[] {
  return cloud.parts.map((part, layer) => new Block(problem, part, layer, layout, tick));
}

export function modelOf(problem: Problem, cloud: Cloud, tick: () => void): Discretisation & Readout {
  const layout = layoutOf(problem, cloud.unknowns);
  return joined(problem, cloud, layout, blocksOf(problem, cloud, layout, tick));
}

/** Call it when all blocks that share the layout are made. */
export function joined(
  problem: Problem,
  cloud: Cloud,
  layout: Layout,
  blocks: readonly Block[],
): Discretisation & Readout {
  const { geometry } = problem;
  const { unknowns } = cloud;
  const contacts = (isLayered(geometry) ? geometry.layers : []).flatMap(({ contactResistance }, layer) =>
    contactResistance
      ? new Coupling(
          reciprocal(contactResistance),
          blocks[layer].interface(-1),
          blocks[layer - 1].interface(1),
          layout.reference,
        )
      : [],
  );
  const held = blocks.flatMap((block) => block.held);
  // Where a formula jumps at a point, the point takes the mean.
  const interpolated = (quantity: Quantity, offset: number): Float64Array => {
    const [state, totals] = [new Float64Array(layout.size), new Float64Array(unknowns)];
    for (const { nodes } of blocks) {
      const [values, weights] = [
        Coefficient.unweighted(quantity, nodes, layout.reference).update({ time: 0, state }),
        nodes.weights(),
      ];
      nodes.index('T').forEach((unknown, i) => {
        totals[unknown] += weights[i];
        state[unknown] += (weights[i] / totals[unknown]) * (values[i] - offset - state[unknown]);
      });
    }
    return state;
  };
  const initial = startingState({ problem, unknowns, layout, parts: blocks, held }, interpolated);
  const pointOf = (unknown: number): Point =>
    cloud.parts.flatMap(({ members }) => members).find((own) => own.unknown === unknown)!.point;
  return {
    problem,
    unknowns,
    layout,
    held,
    initial,
    terms: [...blocks.flatMap(({ terms }) => terms), ...contacts],
    indices: blocks.map(({ nodes }) => nodes.block.index),
    solverFor: geometry.coordinates.length === 3 && unknowns > MOST_ELIMINATED ? incompleteSolver : sparseSolver,
    describe: (unknown) => describePoint(geometry.coordinates, pointOf(unknown)),
    readerAt: readerOf(cloud, blocks, layout.reference),
  };
}
