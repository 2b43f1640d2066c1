// The interval finite pointset method of Korczak (2024). Each point carries both ends of T and of the damage, and the
// real weights of its stencil act on each.
import type { Approximation, Problem } from '@thermolag/core';
import type { Discretisation, Readout } from '@thermolag/core/internal';
import type { Cloud } from '../pointset/cloud.js';
import { blocksOf, joined, layoutOf } from '../pointset/model.js';
import { atEachEnd, type Pair } from './arithmetic.js';
import { spanning } from './ends.js';
import { mixingTerms } from './mixing.js';

/** The cloud with one end's materials, and with its unknowns numbered among those of both. */
function cloudAt(end: number, { materials }: Problem, cloud: Cloud): Cloud {
  const parts = cloud.parts.map(({ material, members }) => ({
    material: materials[material.name],
    members: members.map((member) => ({ ...member, unknown: member.unknown + end * cloud.unknowns })),
  }));
  return { ...cloud, parts, unknowns: 2 * cloud.unknowns };
}

/** Its fields carry their end's number in front, as in `0T`, until `bothEnds` parts them. */
export function directedModel(ends: Pair<Problem>, cloud: Cloud, tick: () => void): Discretisation & Readout {
  const layout = layoutOf(ends[0], 2 * cloud.unknowns);
  const clouds = atEachEnd((end) => cloudAt(end, ends[end], cloud));
  const blocks = atEachEnd((end) => blocksOf(ends[end], clouds[end], layout, tick));
  const models = atEachEnd((end) => joined(ends[end], clouds[end], layout, blocks[end]));
  const [low, high] = models;
  const mixing = blocks[0].flatMap((block, i) => mixingTerms(ends, [block, blocks[1][i]], layout.reference));
  return {
    ...low,
    problem: spanning(ends),
    terms: [...low.terms, ...high.terms, ...mixing],
    held: [...low.held, ...high.held],
    indices: [...low.indices, ...high.indices],
    // Each end's state is 0 in the places of the other.
    initial: low.initial.map((value, i) => value + high.initial[i]),
    describe: (unknown) => low.describe(unknown % cloud.unknowns),
    readerAt(point) {
      const readers = models.map(({ readerAt }) => readerAt(point));
      return (state) =>
        Object.fromEntries(
          readers.flatMap((read, end) => Object.entries(read(state)).map(([field, value]) => [end + field, value])),
        );
    },
  };
}

function fieldsAt<Value>(end: number, fields: Readonly<Record<string, Value>>): Record<string, Value> {
  const own = Object.entries(fields).filter(([field]) => field.startsWith(`${end}`));
  return Object.fromEntries(own.map(([field, value]) => [field.slice(1), value]));
}

export function bothEnds(solved: Approximation): Pair<Approximation> {
  return atEachEnd((end) => ({
    ...solved,
    at: (point, time) => fieldsAt(end, solved.at(point, time)),
    probes:
      solved.probes &&
      Object.fromEntries(Object.entries(solved.probes).map(([name, fields]) => [name, fieldsAt(end, fields)])),
  }));
}
