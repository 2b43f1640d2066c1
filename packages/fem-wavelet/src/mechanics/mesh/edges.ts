// The edges at which the stress may be unbounded, and how finely the mesh must follow them.
import type { Approximation, Point } from '@thermolag/core';
import { distanceBetween, dot, minus, reportTimes, STRESSES, thinned } from '@thermolag/core/internal';
import { largestIn } from '@thermolag/core/potential';
import type { Setting } from '../setting.js';
import { AXES, conditionsOn } from '../space.js';
import type { Focus } from './layout.js';
import type { Edge, Face, Topology } from './topology.js';

/** Faces that meet at less than 30 degrees count as one smooth face. */
const FLAT = Math.cos(Math.PI / 6);

/** How much an edge disturbs the rest, beside that between a clamped face and a free one. */
const SEVERITY = { split: 4, notch: 3, clamp: 1, load: 0.3, materials: 0.2 };

/** Where the volume can hardly change, the pressure carries an edge's error this much more strongly. */
const INCOMPRESSIBLE = 4;

/** Cells of size h and degree k leave an error like (h / (k² gap))^POWER at the distance `gap`. */
const POWER = 1.3;

/** Of the body's size: a probe nearer than this to an edge is on it. */
const ON_EDGE = 1e-5;

export interface SingularEdge {
  readonly vertices: readonly number[];
  readonly severity: number;
  readonly points: readonly Point[];
  /** To the nearest probe that is not on it, and the names of those that are. */
  readonly gap: number;
  readonly probes: readonly string[];
}

function severityOf(setting: Setting, topology: Topology, edge: Edge): number {
  const [outer, inner] = [edge.faces.filter(({ facet }) => facet), edge.faces.filter(({ facet }) => !facet)];
  const normalOf = (face: Face): Point => topology.normalAt(face, edge);
  if (outer.length < 2) {
    const normals = inner.map(normalOf);
    return normals.some((normal) => Math.abs(dot(normal, normals[0])) < FLAT) ? SEVERITY.clamp : 0;
  }
  const [a, b] = outer.map((face) => {
    const [conditions, normal] = [conditionsOn(setting, face.facet!), normalOf(face)];
    const held = AXES.filter((axis) => conditions.some(({ displacement }) => displacement?.[axis]));
    const sheared = conditions.some(({ traction }) => traction);
    // The solution continues through a roller as through a mirror.
    const mirror = held.length === 1 && Math.abs(normal[held[0]]) > 0.999 && !sheared;
    return { face, conditions, normal, held: held.join(), sheared, mirror };
  });
  const cosine = dot(a.normal, b.normal);
  const ofMaterials = inner.length > 0 ? SEVERITY.materials : 0;
  if (cosine > FLAT) {
    if (a.held !== b.held) return SEVERITY.split;
    const alike =
      a.conditions.length === b.conditions.length && a.conditions.every((own) => b.conditions.includes(own));
    return !alike ? SEVERITY.clamp : a.mirror ? 0 : ofMaterials;
  }
  const away = minus(topology.middleOf(b.face.cell, b.face.vertices), topology.along(edge, 0.5));
  if (dot(a.normal, away) > 0) return SEVERITY.notch;
  if ((a.mirror || b.mirror) && cosine < 0.05) return cosine > -0.05 ? 0 : SEVERITY.load;
  if (a.held || b.held) return SEVERITY.clamp;
  return a.sheared || b.sheared ? SEVERITY.load : ofMaterials;
}

function distanceToChord(point: Point, from: Point, to: Point): number {
  const chord = minus(to, from);
  const part = Math.min(1, Math.max(0, dot(minus(point, from), chord) / dot(chord, chord)));
  return distanceBetween(
    point,
    from.map((x, axis) => x + part * chord[axis]),
  );
}

export function singularEdgesOf(
  setting: Setting,
  topology: Topology,
  isStiff: (cell: number) => boolean,
): SingularEdge[] {
  const probes = Object.entries(setting.problem.output.probes);
  const { size } = topology.domain;
  return topology.edges.flatMap((edge) => {
    const severity = edge.faces.length > 1 ? severityOf(setting, topology, edge) : 0;
    if (severity === 0) return [];
    const line = [0, 0.25, 0.5, 0.75, 1].map((part) => topology.along(edge, part));
    const gaps = probes.map(([, probe]) =>
      Math.min(...line.slice(1).map((to, i) => distanceToChord(probe, line[i], to))),
    );
    return {
      vertices: edge.vertices,
      severity: severity * (edge.cells.some(isStiff) ? INCOMPRESSIBLE : 1),
      points: [line[1], line[3]],
      gap: gaps.reduce((least, gap) => (gap > ON_EDGE * size ? Math.min(least, gap) : least), size),
      probes: probes.filter((_, i) => gaps[i] <= ON_EDGE * size).map(([name]) => name),
    };
  });
}

/** At a singular edge the stress changes from level to level by more than this part of itself. */
const LEAST_CHANGE = 1 / 6;

/** For each edge, the stresses of a level at a few points and times. */
export function stressesAt({ problem }: Setting, edges: readonly SingularEdge[], at: Approximation['at']): number[][] {
  const stresses = edges.map((): number[] => []);
  const times = reportTimes(problem);
  for (const time of new Set([...thinned(times, 3), times[times.length - 1]])) {
    edges.forEach(({ points }, i) => {
      for (const values of points.map((point) => at(point, time)))
        stresses[i].push(...STRESSES.map((name) => values[name]));
    });
  }
  return stresses;
}

/**
 * An edge matters as far as it is stressed and its stress does not settle, which the last two levels tell. `aim` is the
 * error that it may leave, in Pa.
 */
export function fociAtEdges(
  edges: readonly SingularEdge[],
  [earlier, later]: readonly (readonly number[][])[],
  { degree, aim, reach }: { degree: number; aim: number; reach: number },
): Focus[] {
  return edges.flatMap(({ vertices, severity, gap }, i) => {
    const change = largestIn(later[i].map((stress, j) => stress - earlier[i][j]));
    const strength = severity * Math.min(largestIn(later[i]), change / LEAST_CHANGE);
    if (!(strength > aim)) return [];
    return {
      vertices,
      size: Math.min(gap, reach) * 0.5 * degree ** 2 * (aim / strength) ** (1 / POWER),
      growth: 5,
      gap,
    };
  });
}
