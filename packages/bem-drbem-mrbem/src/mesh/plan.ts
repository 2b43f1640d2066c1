// The elements and cells of one level.
import type { Problem, Resolution, RunContext } from '@thermolag/core';
import { boundsOf, dataOf, dot, oncePerSolve, type CellMesh, type Datum } from '@thermolag/core/internal';
import {
  axesOf,
  beamProfile,
  cellsOf,
  cellsOfSlab,
  coarseMeshOf,
  Corners,
  cut,
  divide,
  graded,
  lengthsOf,
  normalOn,
  physicsOf,
  placeOn,
  planesOf,
  scaled,
  sidesOf,
  spotsOf,
  tracesOf,
  uptakeOf,
  wallsOf,
  type Feature,
  type Patch,
} from '@thermolag/core/potential';
import { createState, isLayered, scheduleOf, shortestAge, type LayeredGeometry } from '@thermolag/core/toolkit';
import { fitted } from './misfit.js';
import type { Joining } from './nodes.js';
import { refinementOf, type Interior, type Refinement } from './refinement.js';

export interface Patches {
  readonly patches: readonly Patch[];
  readonly degree: number;
  readonly joining: Joining;
}

/** An element turns by at most this angle, and spans at most this phase of a standing wave, at fineness 1. */
const MOST_TURN = 1;
const MOST_PHASE = 3;
/** Cells of a plane body that are all unknowns are costly, and more exact than the elements beside them. */
const WIDER = 1.2;

/** The formulas that vary with position, and the rims of flat beams, which no grid follows. */
function dataIn(problem: Problem): Datum[] {
  const beams = problem.sources.flatMap((source): Datum[] => {
    if (source.type !== 'laser' || source.beam?.shape !== 'flat') return [];
    const face = source.absorption.model === 'surface' ? 'x-min' : undefined;
    return [
      {
        value: beamProfile(source, problem.geometry as LayeredGeometry),
        face,
        appliesTo: () => true,
        slices: [createState()],
        peaks: [],
      },
    ];
  });
  const onFace = problem.sources.flatMap((source) =>
    source.type === 'laser' && source.absorption.model === 'surface' ? [source.strength, source.reflectivity] : [],
  );
  return [
    ...dataOf(problem).map((datum) => (onFace.includes(datum.value) ? { ...datum, face: 'x-min' } : datum)),
    ...beams,
  ];
}

export function straightened(patch: Patch, angle: number): Patch[] {
  const middle = lengthsOf(patch).map(() => 0.5);
  const axis = middle.findIndex((_, along) => {
    const [first, last] = [0.01, 0.99].map((end) => normalOn(patch, middle.with(along, end)));
    return dot(first, last) < Math.cos(angle) * Math.hypot(...first) * Math.hypot(...last);
  });
  return axis < 0 ? [patch] : cut(patch, axis, [0.5]).flatMap((part) => straightened(part, angle));
}

export const within = (patches: readonly Patch[], countOf: (length: number) => number): Patch[] =>
  patches.flatMap((patch) =>
    divide(
      patch,
      lengthsOf(patch).map((length) => Math.max(1, countOf(length))),
    ),
  );

export class Plan {
  /** Whether a value jumps within patches, which makes the error of first order. */
  jumps = false;
  readonly refinement: Refinement;
  private readonly mesh: CellMesh | undefined;
  private readonly data: readonly Datum[];
  private knownCorners: Corners | undefined;
  /** The longest patch. */
  private readonly longest: number;

  /** `check` is told the number of patches as it grows. */
  constructor(
    private readonly problem: Problem,
    resolution: Resolution,
    private readonly run: RunContext,
    readonly interior: Interior,
    private readonly check: (patches: number) => void,
  ) {
    this.mesh = problem.geometry.shape === 'slab' ? undefined : oncePerSolve(coarseMeshOf, problem, run);
    this.data = oncePerSolve(dataIn, problem, run);
    this.refinement = refinementOf(problem, resolution, interior, this.mesh);
    const growths = oncePerSolve(physicsOf, problem, run).zones.map(
      (zone) => -(uptakeOf(zone) ?? 0) / zone.conductivity,
    );
    this.longest = MOST_PHASE / Math.sqrt(Math.max(0, ...growths)) / this.refinement.fineness;
  }

  /** Where the values on cells are solved for, elements coarser than those `under` them would let modes grow. */
  elements(under?: Patches): Patches {
    const { refinement } = this;
    const { fineness, count, boundary, halvings } = refinement;
    const mesh = this.mesh!;
    const sides = sidesOf(mesh);
    if (count) {
      const measure = sides.reduce((sum, side) => sum + lengthsOf(side).reduce((a, b) => a * b), 0);
      const size = (measure / count) ** (1 / axesOf(sides[0].shape));
      this.check(count);
      return {
        ...boundary,
        patches: this.halved(
          within(sides, (length) => Math.round(length / size)),
          halvings,
        ),
      };
    }
    const coarse = under ? tracesOf(mesh, under.patches) : sides;
    const last = under ? 0 : halvings;
    if (boundary.joining === 'shared') return { ...boundary, patches: this.halved(coarse, last) };
    const corners = this.corners.graded(boundary.share, boundary.degree + 1, true);
    const features = [
      ...scaled([...(under ? [] : this.featuresOf(this.data, true)), this.corners.probed()], 1 / fineness),
      corners,
    ];
    const round = coarse.flatMap((side) => straightened(side, MOST_TURN / fineness));
    const applies = ({ face }: Datum, { names }: Patch): boolean => face !== undefined && names.includes(face);
    return { ...boundary, patches: this.halved(this.refined(round, features, applies, boundary), last) };
  }

  /** Halved as often as the level asks, unless `halvings` says otherwise. */
  cells(halvings = this.refinement.halvings): Patches {
    const { problem, mesh, refinement, interior } = this;
    const { fineness, cells } = refinement;
    const solved = interior === 'solved';
    const data = this.data.filter(({ face }) => solved || face === undefined);
    const features = scaled(this.featuresOf(data, solved), (mesh?.dimension === 2 && solved ? WIDER : 1) / fineness);
    // A corner disturbs what the cells integrate far less than it does the flux on the boundary.
    if (mesh && solved) features.push(this.corners.graded(Math.sqrt(cells.share), cells.degree + 2, false));
    const { zones, zoneAt } = oncePerSolve(physicsOf, problem, this.run);
    const applies = ({ face, appliesTo }: Datum, patch: Patch): boolean =>
      face === undefined && appliesTo(zones[mesh ? 0 : zoneAt(placeOn(patch, [0.5]))].material);
    const coarse = mesh ? cellsOf(mesh) : cellsOfSlab(problem);
    const patches = this.halved(this.refined(coarse, features, applies, cells), halvings);
    const apart = cells.joining === 'shared' && data.some((datum) => datum.face === undefined && this.mayJump(datum));
    return { ...cells, patches, joining: apart ? 'open' : cells.joining };
  }

  /** The coarse cells, for a source that is the same throughout. */
  wholeCells(): Patches {
    return { patches: cellsOf(this.mesh!), degree: 0, joining: 'uniform' };
  }

  private get corners(): Corners {
    return (this.knownCorners ??= new Corners(this.problem, this.mesh!));
  }

  private mayJump({ value, peaks }: Datum): boolean {
    const { geometry } = this.problem;
    const { low, high } = boundsOf(geometry);
    return peaks.some((peak) =>
      geometry.coordinates.some((name, axis) =>
        value.landmarks(name, low[axis], high[axis], peak).some(({ width }) => width === 0),
      ),
    );
  }

  private featuresOf(data: readonly Datum[], withLayers: boolean): Feature[] {
    const { problem } = this;
    const { geometry, time } = problem;
    const age = time && withLayers ? shortestAge(problem, oncePerSolve(scheduleOf, problem, this.run)) : Infinity;
    if (isLayered(geometry)) return planesOf(problem, geometry, age);
    return [...(withLayers ? wallsOf(problem, this.mesh!) : []), ...data.flatMap((datum) => spotsOf(problem, datum))];
  }

  private refined(
    coarse: readonly Patch[],
    features: readonly Feature[],
    applies: (datum: Datum, patch: Patch) => boolean,
    { degree, extra, share }: Refinement['cells'],
  ): readonly Patch[] {
    const { problem, longest } = this;
    const short = longest < Infinity ? within(coarse, (length) => Math.ceil(length / longest)) : coarse;
    let patches: readonly Patch[] = graded(short, features, this.check);
    const fit = { degree, share, most: patches.length + extra };
    for (const datum of this.data) {
      this.run.progress(0);
      const found = fitted(problem, datum, (patch) => applies(datum, patch), patches, fit);
      patches = found.patches;
      this.jumps ||= found.jumps;
    }
    return patches;
  }

  private halved(patches: readonly Patch[], halvings: number): Patch[] {
    const parts = 2 ** halvings;
    this.check(patches.length * parts ** axesOf(patches[0].shape));
    return within(patches, () => parts);
  }
}
