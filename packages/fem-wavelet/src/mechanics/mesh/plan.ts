// Each level raises the degree, and grades the mesh further toward the edges that the level before found stressed.
import {
  InputError,
  type Approximation,
  type Point,
  type Problem,
  type Resolution,
  type RunContext,
} from '@thermolag/core';
import { boundsOf, measureScales, restingState, sampleProbes, thinned, widthsOf } from '@thermolag/core/internal';
import { scheduleOf, shortestAge } from '@thermolag/core/toolkit';
import type { Domain } from '../../galerkin/domain.js';
import { UNSEEN_SPOT } from '../../galerkin/mesh/grade.js';
import { diffusivityOf, isStiff, lawOf, type Law } from '../law.js';
import type { Setting } from '../setting.js';
import { conditionsOn } from '../space.js';
import { tooLarge } from '../system.js';
import { paceOf } from '../time/legs.js';
import { followData } from './data.js';
import { fociAtEdges, singularEdgesOf, stressesAt, type SingularEdge } from './edges.js';
import type { Focus, Layout } from './layout.js';
import { firstLayout, missesPeak } from './shapes.js';
import { Topology } from './topology.js';

/** Beyond it, levels halve the cells. */
const HIGHEST_DEGREE = 8;

/** The nodes that a cell adds to a mesh, divided by the cube of the degree. */
const NODES_OF: Readonly<Record<string, number>> = { hexahedron: 1, prism: 1 / 2, tetrahedron: 1 / 6 };

/** The nodes that a third level should have at most, and those that no level can have. */
const [USUAL_NODES, MOST_NODES] = [2.5e4, 4e5];

/** The data are followed as long as the mesh has the usual nodes at this degree. */
const DATA_DEGREE = 4;

/** A mesh with more nodes at degree 3 gets no trials, and is graded toward its edges from level 2 on. */
const TRIAL_NODES = 1500;

/** Grading multiplies a large mesh by at most the first factor, and the edges' share of the error by the second. */
const [MOST_GROWTH, MOST_EASING] = [1.5, 32];

/** The highest Chebyshev coefficients that the data may have along an edge. Finer tolerances get higher degrees too. */
const roughnessFor = (tolerance: number): number => 0.03 * Math.sqrt(tolerance);

/** The first cell at a drained face, in lengths of diffusion, and the growth of the next: less, for a fine tolerance. */
const DRAINED = { size: 1.5, growth: 3, fineGrowth: 2, fine: 5e-4 };

/** The longest cell, in the distance that a shear wave covers while the loads change, and at least in body sizes. */
const WAVE = { size: 0.7, least: 1 / 8 };

export interface Plan {
  readonly domain: Domain;
  readonly degree: number;
  readonly rough: boolean;
  readonly overlooks?: string;
  readonly warnings: readonly string[];
}

/** Solves on a given mesh. */
type Trial = (domain: Domain, degree: number) => Approximation['at'];

/** The stresses at the edges in two solutions, and their scale. */
interface Survey {
  readonly stresses: readonly number[][][];
  readonly scale: number;
}

interface Groundwork {
  readonly surveyed: boolean;
  /** The mesh of the latest level, before any halving. */
  graded: Layout;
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
function drainedLayers(setting: Setting, topology: Topology, tolerance: number): Focus[] {
  const { problem } = setting;
  if (!problem.time) return [];
  const age = shortestAge(problem, scheduleOf(problem));
  const growth = tolerance < DRAINED.fine ? DRAINED.fineGrowth : DRAINED.growth;
  return topology.faces.flatMap(({ cell, vertices, facet, beyond = cell }) => {
    if (facet && !conditionsOn(setting, facet).some(({ porePressure }) => porePressure)) return [];
    const diffusivity = Math.min(...[cell, beyond].map((own) => diffusivityOf(restingLaw(problem, topology, own))));
    return diffusivity > 0 ? { vertices, growth, size: DRAINED.size * Math.sqrt(diffusivity * age) } : [];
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

/** Two cheap solutions on the ungraded mesh tell which edges are singular, so that level 0 is already graded. */
function surveyOf(setting: Setting, domain: Domain, edges: readonly SingularEdge[], trial: Trial): Survey | undefined {
  if (edges.length === 0 || nodesOf(domain, 3) > TRIAL_NODES) return undefined;
  const trials = [2, 3].map((degree) => trial(domain, degree));
  const scale = measureScales(setting.problem, sampleProbes(setting.problem, trials[1]), trials[1]).sxx;
  return { stresses: trials.map((at) => stressesAt(setting, edges, at)), scale };
}

/** Where the mesh would have more than `most` nodes, the edges get a larger share of the error. */
function gradedOn(
  { problem }: Setting,
  { layout, layers, edges }: Pick<Groundwork, 'layout' | 'layers' | 'edges'>,
  { degree, share, most }: { degree: number; share: number; most: number },
  survey?: Survey,
): Layout {
  if (!survey) return layout.gradedToward(layers);
  const reach = Math.min(...widthsOfBody(problem));
  for (let eased = 1; ; eased *= 2) {
    const foci = fociAtEdges(edges, survey.stresses, { degree, aim: eased * share * survey.scale, reach });
    const graded = layout.gradedToward([...layers, ...foci]);
    if (nodesOf(graded.domain, degree) <= most || eased >= MOST_EASING) return graded;
  }
}

function groundworkOf(setting: Setting, { tolerance, options }: Resolution, trial: Trial): Groundwork {
  const { problem } = setting;
  const given = options.degree as number | undefined;
  if (given && (given < 2 || given > HIGHEST_DEGREE))
    throw new InputError(`There is no degree ${given}.`, `Give one from 2 to ${HIGHEST_DEGREE}.`, { key: 'degree' });
  const start = firstLayout(problem, longestCell(problem));
  const isAffordable = ({ domain }: Layout): boolean => nodesOf(domain, DATA_DEGREE) <= USUAL_NODES;
  const { layout, topology, rough } = followData(setting, start, roughnessFor(tolerance), isAffordable);
  const isStiffIn = (cell: number): boolean => isStiff(restingLaw(problem, topology, cell));
  const mesh = {
    layout,
    layers: drainedLayers(setting, topology, tolerance),
    edges: singularEdgesOf(setting, topology, isStiffIn),
  };
  const survey = surveyOf(setting, layout.domain, mesh.edges, trial);
  let first = Math.min(4, Math.max(2, 1 + Math.round(-Math.log10(tolerance))));
  const graded = gradedOn(setting, mesh, { degree: first + 2, share: tolerance, most: USUAL_NODES }, survey);
  const { domain } = graded;
  if (nodesOf(domain, first + 2) > USUAL_NODES / 4) first = Math.min(first, 3);
  while (first > 2 && nodesOf(domain, first + 2) > USUAL_NODES) first--;
  if (nodesOf(domain, 4) > 2 * USUAL_NODES && !domain.cells.some(({ material }) => material.pores)) first = 1;
  return { ...mesh, first: given ?? first, rough, surveyed: survey !== undefined, graded, stresses: [] };
}

function warningsOf(edges: readonly SingularEdge[]): string[] {
  return [...new Set(edges.flatMap(({ probes }) => probes))].map(
    (name) => `The probe "${name}" lies on an edge where the stress may be infinite. Move it off the edge.`,
  );
}

export function meshFor(setting: Setting, resolution: Resolution, run: RunContext, trial: Trial): Plan {
  const { level, tolerance, options } = resolution;
  const known = run.shared?.get(groundworkOf) as Groundwork | undefined;
  const groundwork = known ?? groundworkOf(setting, resolution, trial);
  run.shared?.set(groundworkOf, groundwork);
  const { first, rough, edges, stresses } = groundwork;
  const degree = options.degree ? first : Math.min(HIGHEST_DEGREE, first + level);
  const { coarser } = run;
  if (coarser) stresses.push(stressesAt(setting, edges, coarser.approximation.at));
  // The first levels share a mesh, since errors fall most evenly when only the degree changes.
  if (coarser && stresses.length > 1 && (level > 2 || !groundwork.surveyed)) {
    const before = groundwork.graded.domain;
    const most = Math.max(USUAL_NODES, MOST_GROWTH * nodesOf(before, degree));
    const survey = { stresses: stresses.slice(-2), scale: coarser.scales.sxx };
    const graded = gradedOn(setting, groundwork, { degree, share: tolerance * 2 ** (2 - level), most }, survey);
    const { cells } = graded.domain;
    if (cells.length >= before.cells.length && nodesOf(graded.domain, degree) <= most) groundwork.graded = graded;
  }
  let layout = groundwork.graded;
  const halvings = level - (degree - first);
  if (nodesOf(layout.domain, degree) * 8 ** halvings > MOST_NODES) throw tooLarge();
  for (let i = 0; i < halvings; i++) layout = layout.halved();
  const overlooks = missesPeak(setting.problem, layout.domain, degree) ? UNSEEN_SPOT : undefined;
  return { domain: layout.domain, degree, rough, overlooks, warnings: level > 2 ? warningsOf(edges) : [] };
}
