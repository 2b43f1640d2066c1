// Each level raises the degree, and grades the mesh further toward the edges that the level before found stressed.
import { InputError, type Point, type Problem, type Resolution, type RunContext } from '@thermolag/core';
import { boundsOf, restingState, thinned, widthsOf } from '@thermolag/core/internal';
import { scheduleOf, shortestAge } from '@thermolag/core/toolkit';
import type { Domain } from '../../galerkin/domain.js';
import { diffusivityOf, lawOf, type Law } from '../law.js';
import type { Setting } from '../setting.js';
import { conditionsOn } from '../space.js';
import { tooLarge } from '../system.js';
import { paceOf } from '../time/legs.js';
import { followData } from './data.js';
import { fociAtEdges, singularEdgesOf, stressesAt, type SingularEdge } from './edges.js';
import type { Focus, Layout } from './layout.js';
import { firstLayout } from './shapes.js';
import { Topology } from './topology.js';

/** Beyond it, levels halve the cells. */
const HIGHEST_DEGREE = 8;

/** The nodes that a cell adds to a mesh, divided by the cube of the degree. */
const NODES_OF: Readonly<Record<string, number>> = { hexahedron: 1, prism: 1 / 2, tetrahedron: 1 / 6 };

/** The nodes that a third level should have at most, and those that no level can have. */
const [USUAL_NODES, MOST_NODES] = [5e4, 4e5];

/** The highest Chebyshev coefficients that the data may have along an edge. Finer tolerances get higher degrees too. */
const roughnessFor = (tolerance: number): number => 0.03 * Math.sqrt(tolerance);

/** The first cell at a drained face, in lengths of diffusion, and the growth of the next. */
const DRAINED = { size: 1.5, growth: 3 };

/** The longest cell, in the distance that a shear wave covers while the loads change, and at least in body sizes. */
const WAVE = { size: 0.7, least: 1 / 8 };

export interface Plan {
  readonly domain: Domain;
  readonly degree: number;
  readonly rough: boolean;
  readonly warnings: readonly string[];
}

interface Groundwork {
  readonly layout: Layout;
  readonly first: number;
  readonly rough: boolean;
  readonly layers: readonly Focus[];
  readonly edges: readonly SingularEdge[];
  /** At the edges, on each level so far. */
  readonly stresses: number[][][];
}

function nodesOf({ cells }: Domain, degree: number): number {
  return degree ** 3 * cells.reduce((sum, { kind }) => sum + NODES_OF[kind], 0);
}

const widthsOfBody = ({ geometry }: Problem): number[] => widthsOf(boundsOf(geometry));

function restingLaw(problem: Problem, topology: Topology, cell: number): Law {
  return lawOf(problem, topology.domain.cells[cell].material, restingState(problem, topology.middleOf(cell)));
}

/** Some points that are spread through the body, and denser where its data are fine. */
export function pointsWithin(problem: Problem): Point[] {
  const topology = new Topology(firstLayout(problem, Math.max(...widthsOfBody(problem)) / 3).domain);
  return thinned([...topology.domain.cells.keys()], 37).map((cell) => topology.middleOf(cell));
}

/** The thin layers in which the pore pressure at first falls to a drained face, or passes to another material. */
function drainedLayers(setting: Setting, topology: Topology): Focus[] {
  const { problem } = setting;
  if (!problem.time) return [];
  const age = shortestAge(problem, scheduleOf(problem));
  return topology.faces.flatMap(({ cell, vertices, facet, beyond = cell }) => {
    if (facet && !conditionsOn(setting, facet).some(({ porePressure }) => porePressure)) return [];
    const diffusivity = Math.min(...[cell, beyond].map((own) => diffusivityOf(restingLaw(problem, topology, own))));
    return diffusivity > 0 ? { ...DRAINED, vertices, size: DRAINED.size * Math.sqrt(diffusivity * age) } : [];
  });
}

function longestCell(problem: Problem): number {
  const size = Math.max(...widthsOfBody(problem));
  if (!problem.mechanics!.inertia) return 0.6 * size;
  const topology = new Topology(firstLayout(problem, size).domain);
  const laws = topology.domain.cells.map((_, cell) => restingLaw(problem, topology, cell));
  const speed = laws.reduce((least, { shear, density }) => Math.min(least, Math.sqrt(shear / density)), Infinity);
  return Math.min(0.6 * size, Math.max(WAVE.least * size, WAVE.size * speed * paceOf(problem)));
}

function groundworkOf(setting: Setting, { tolerance, options }: Resolution): Groundwork {
  const { problem } = setting;
  const start = firstLayout(problem, longestCell(problem));
  const lowest = start.domain.cells.some(({ material }) => material.pores) ? 2 : 1;
  const given = options.degree as number | undefined;
  if (given && (given < 2 || given > HIGHEST_DEGREE))
    throw new InputError(`There is no degree ${given}.`, `Give one from 2 to ${HIGHEST_DEGREE}.`, { key: 'degree' });
  let first = Math.min(4, Math.max(2, Math.round(-Math.log10(tolerance))));
  const isAffordable = ({ domain }: Layout): boolean => nodesOf(domain, first + 2) <= USUAL_NODES;
  const { layout, topology, rough } = followData(setting, start, roughnessFor(tolerance), isAffordable);
  while (first > lowest && !isAffordable(layout)) first--;
  const [layers, edges] = [drainedLayers(setting, topology), singularEdgesOf(setting, topology)];
  return { layout, first: given ?? first, rough, layers, edges, stresses: [] };
}

function warningsOf(edges: readonly SingularEdge[]): string[] {
  return [...new Set(edges.flatMap(({ probes }) => probes))].map(
    (name) => `The probe "${name}" lies on an edge where the stress may be infinite. Move it off the edge.`,
  );
}

export function meshFor(setting: Setting, resolution: Resolution, run: RunContext): Plan {
  const { level, tolerance, options } = resolution;
  const groundwork = (run.shared?.get(groundworkOf) as Groundwork | undefined) ?? groundworkOf(setting, resolution);
  run.shared?.set(groundworkOf, groundwork);
  const { first, rough, layers, edges, stresses } = groundwork;
  const degree = options.degree ? first : Math.min(HIGHEST_DEGREE, first + level);
  if (run.coarser) stresses.push(stressesAt(setting, edges, run.coarser.approximation));
  const aim = tolerance * 2 ** (2 - level) * (run.coarser?.scales.sxx ?? 0);
  const wish = { degree, aim, reach: Math.min(...widthsOfBody(setting.problem)) };
  const atEdges = stresses.length > 1 ? fociAtEdges(edges, stresses.slice(-2), wish) : [];
  let layout = groundwork.layout.gradedToward([...layers, ...atEdges]);
  const halvings = level - (degree - first);
  if (nodesOf(layout.domain, degree) * 8 ** halvings > MOST_NODES) throw tooLarge();
  for (let i = 0; i < halvings; i++) layout = layout.halved();
  return { domain: layout.domain, degree, rough, warnings: level > 2 ? warningsOf(edges) : [] };
}
