import type { Problem } from '@thermolag/core';
import { conducts, decayLengths, restingState } from '@thermolag/core/internal';
import { gradedAxis, type AxisPlan, type LayeredGeometry, type State } from '@thermolag/core/toolkit';
import { checkSize } from '../mesh.js';
import type { MeltingLayer } from './layer.js';
import { Segment, type Extent, type Index } from './segment.js';

/** At level 0, as a fraction of the shortest length. It falls like h², and is refined away with the other errors. */
const FILM = 1e-4;

/** A moving front pushes a layer ahead of it that is thinner than the one which diffusion alone would make. */
const FRONT_SHARE = 0.5;

/** A peak of the data within this many of its widths from a face is resolved by the grading toward that face. */
const PEAK_REACH = 3;

export interface FrontMesh {
  /** In order of depth. */
  readonly segments: readonly Segment[];
  /** The two of the melting layer, before the front and after it. They have the same fractions. */
  readonly sides: readonly [Segment, Segment];
  readonly unknowns: number;
  /** The shortest length that the problem names in the melting layer. */
  readonly length: number;
}

function meltingState(problem: Problem, { from, to, melting }: MeltingLayer): State {
  return { ...restingState(problem, [(from + to) / 2]), T: melting.temperature, Te: melting.temperature };
}

/** Both phases' films have one resistance, or the birth of a front would change the flow of heat that caused it. */
function filmsOf(problem: Problem, layer: MeltingLayer, thickest: number): number[] {
  const state = meltingState(problem, layer);
  const conductivities = [layer.material, layer.melting.liquid].map(({ conductivity }) => conductivity[0].at(state));
  return conductivities.map((k) => thickest * (k / Math.max(...conductivities) || 1));
}

function shortestLength(problem: Problem, layer: MeltingLayer, { foci }: AxisPlan, age: number): number {
  const { from, to, material, melting } = layer;
  const state = meltingState(problem, layer);
  return Math.min(
    to - from,
    ...[material, { ...material, ...melting.liquid }].flatMap((phase) => decayLengths(phase, 0, state, age)),
    ...foci.filter(({ at }) => at >= from && at <= to).map(({ length }) => length),
  );
}

/** Graded toward both ends. The nodes slide past a peak in between, so it takes small cells throughout. */
function movingPlan({ from, to }: MeltingLayer, { foci }: AxisPlan, length: number): AxisPlan {
  const peaks = foci.filter((focus) => Math.min(focus.at - from, to - focus.at) > PEAK_REACH * focus.length);
  const cells = Math.max(0, ...peaks.map((peak) => (to - from) / peak.length));
  return {
    breaks: [0, 1],
    foci: [0, 1].map((at) => ({ at, length: (FRONT_SHARE * length) / (to - from) })),
    bands: [{ from: 0, to: 1, cells }],
  };
}

/** Numbers the temperatures along the depth. Neighbours share the one at their joint wherever it is continuous. */
function numbered(geometry: LayeredGeometry, extents: readonly Extent[]): { indices: Index[]; unknowns: number } {
  const indices: Index[] = [];
  let unknowns = 0;
  extents.forEach(({ layer, fractions: { length } }, n) => {
    const { material, contactResistance } = geometry.layers[layer];
    const before = indices.at(-1);
    const joined =
      before &&
      (extents[n - 1].layer === layer ||
        (!contactResistance && conducts(material) && conducts(geometry.layers[layer - 1].material)));
    const T = new Int32Array(length);
    const Te = material.electrons && new Int32Array(length);
    for (let i = 0; i < length; i++) {
      T[i] = i === 0 && joined ? before.T.at(-1)! : unknowns++;
      if (Te) Te[i] = i === 0 && before?.Te ? before.Te.at(-1)! : unknowns++;
    }
    indices.push({ T, Te });
  });
  return { indices, unknowns };
}

/** The other layers keep the mesh that the plan asks for. The state holds rises over the melting temperature. */
export function frontMesh(
  problem: Problem,
  layer: MeltingLayer,
  plan: AxisPlan,
  age: number,
  level: number,
): FrontMesh {
  const geometry = problem.geometry as LayeredGeometry;
  const length = shortestLength(problem, layer, plan, age);
  const extents = geometry.layers.flatMap(({ from, to }, index): Extent[] => {
    if (index === layer.index) {
      const moving = movingPlan(layer, plan, length);
      checkSize(4 * moving.bands[0].cells * 2 ** level);
      const { nodes: fractions } = gradedAxis(moving, level);
      const films = filmsOf(problem, layer, FILM * length * 4 ** -level);
      return ([0, 1] as const).map((anchor) => ({ layer: index, from, to, anchor, fractions, films }));
    }
    const ends = [from, ...plan.breaks.filter((at) => at > from && at < to), to];
    return ends.slice(1).map((end, i) => {
      const { nodes } = gradedAxis({ ...plan, breaks: [ends[i], end] }, level);
      const fractions = nodes.map((x) => (x - ends[i]) / (end - ends[i]));
      return { layer: index, from: ends[i], to: end, fractions, films: [0] };
    });
  });
  const { indices, unknowns } = numbered(geometry, extents);
  checkSize(unknowns);
  const segments = extents.map((extent, i) => new Segment(geometry, extent, indices[i], layer.melting.temperature));
  const [before, after] = segments.filter(({ extent }) => extent.layer === layer.index);
  return { segments, sides: [before, after], unknowns, length };
}
