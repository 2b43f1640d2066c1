// Cuts the edges along which the temperature, a load or a property is far from a polynomial.
import type { Point } from '@thermolag/core';
import { distanceBetween, distanceToProbes, materialsOf, reportTimes, varyingIn } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import { largestIn } from '@thermolag/core/potential';
import { NODES, tailOf } from '../chebyshev.js';
import type { Setting } from '../setting.js';
import type { Cut, Layout } from './layout.js';
import { Topology, type Edge } from './topology.js';

const MOST_PASSES = 7;

/** Data whose highest coefficients stay above this part of their size are rough. */
const ROUGH = 0.01;

interface Profile {
  at(point: Point, time: number): number;
  readonly ofTime: boolean;
  /** The cell at this edge in which it applies. */
  cellAt(edge: Edge, topology: Topology): number | undefined;
}

function profilesOf(setting: Setting): Profile[] {
  const { geometry, mechanics } = setting.problem;
  const inSpace = (part: unknown): Quantity[] => varyingIn(part).filter(({ variables }) => variables.join() !== 't');
  const of = (part: unknown, cellAt: Profile['cellAt']): Profile[] =>
    inSpace(part).map((value) => ({ ...setting.datumOf(value), cellAt }));
  const swellings = new Map(materialsOf(geometry).map((material) => [material, setting.swellingOf(material)]));
  const swelling: Profile[] = [...swellings.values()].some(Boolean)
    ? [
        {
          ...setting.rise(),
          cellAt: ({ cells }, { domain }) => cells.find((cell) => swellings.get(domain.cells[cell].material)),
        },
      ]
    : [];
  return [
    ...swelling,
    ...of(mechanics!.bodyForce, ({ cells }) => cells[0]),
    ...Object.entries(mechanics!.boundaries).flatMap(([name, condition]) =>
      of(condition, ({ faces }) => faces.find(({ facet }) => facet?.names.includes(name))?.cell),
    ),
    ...materialsOf(geometry).flatMap((material) =>
      of([material.elasticity, material.pores, mechanics!.inertia && material.density], ({ cells }, { domain }) =>
        cells.find((cell) => domain.cells[cell].material === material),
      ),
    ),
  ];
}

/** Nearer to the end at which nearly all of the change happens. */
function placeOfCut(values: readonly number[]): number {
  const steps = values.slice(1).map((value, i) => Math.abs(value - values[i]));
  const [early, late] = [steps[0] + steps[1] + steps[2], steps[3] + steps[4] + steps[5]];
  return early > 8 * late ? 0.3 : late > 8 * early ? 0.7 : 0.5;
}

/** A feature counts less the farther it lies from the probes. Returns the cuts, the most needed last. */
function cutsOf(setting: Setting, profile: Profile, topology: Topology, allowed: number): (Cut & { tail: number })[] {
  const probes = Object.values(setting.problem.output.probes);
  const outputs = reportTimes(setting.problem).filter((time, _, all) => time > 0 || all.length === 1);
  const picks = profile.ofTime ? [0, 0.1, 0.4, 1] : [1];
  const times = [...new Set(picks.map((part) => outputs[Math.round(part * (outputs.length - 1))]))];
  const lines = topology.edges.flatMap((edge) => {
    const cell = profile.cellAt(edge, topology);
    if (cell === undefined) return [];
    const points = NODES.map((node) => topology.along(edge, node, cell));
    const length = distanceBetween(points[0], points[NODES.length - 1]);
    const gap = Math.min(...points.map((point) => distanceToProbes(point, probes)));
    return { cell, vertices: edge.vertices, points, weight: length / (length + gap) };
  });
  let scale = 0;
  const found = times.flatMap((time) =>
    lines.map(({ cell, vertices, points, weight }) => {
      const values = points.map((point) => profile.at(point, time));
      scale = Math.max(scale, largestIn(values));
      return { cell, vertices, at: placeOfCut(values), tail: weight * tailOf((node) => values[node]) };
    }),
  );
  const needed = found.filter(({ tail }) => tail > allowed * scale);
  return needed.map((cut) => ({ ...cut, tail: cut.tail / scale })).sort((a, b) => a.tail - b.tail);
}

/** `rough` tells that some of the data are still not followed, as happens where they jump within cells. */
export function followData(
  setting: Setting,
  first: Layout,
  allowed: number,
  isAffordable: (layout: Layout) => boolean,
): { layout: Layout; topology: Topology; rough: boolean } {
  const profiles = profilesOf(setting);
  for (let pass = 0, layout = first; ; pass++) {
    const topology = new Topology(layout.domain);
    const cuts = profiles.flatMap((profile) => cutsOf(setting, profile, topology, allowed));
    const finer = cuts.length > 0 && pass < MOST_PASSES ? layout.cut(cuts) : layout;
    if (finer === layout || !isAffordable(finer))
      return { layout, topology, rough: cuts.some(({ tail }) => tail > ROUGH) };
    layout = finer;
  }
}
