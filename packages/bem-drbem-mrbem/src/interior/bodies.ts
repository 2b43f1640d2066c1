// The body of one level, with each way to treat its interior. A slab has one way for all schemes.
import { isUniform, lengthsOf, RADIALS, type Body, type Green, type Medium } from '@thermolag/core/potential';
import { complex } from '@thermolag/linalg';
import { Equation, type Expansion } from '../base/equation.js';
import { kernelOf, laplaceKernel, seriesKernel } from '../base/kernels.js';
import type { Surface } from '../base/surface.js';
import type { Level } from '../level.js';
import { numbered, type Numbering } from '../mesh/nodes.js';
import { Slab } from '../slab/slab.js';
import { cellExpansion, interpolatorOf } from './cells.js';
import { dualExpansion } from './dual.js';
import { countedPoints, spreadPoints } from './points.js';

/** A point of an outline may lie this part of its size outside it. */
const SLACK = 2e-6;

function slabOf({ problem, physics, plan }: Level): Slab | undefined {
  return problem.geometry.shape === 'slab' ? new Slab(problem, physics, plan.cells()) : undefined;
}

/** `coupled` puts the interior's coefficients into the system. */
function checkMemory(
  { plan, memory }: Level,
  { faces }: Surface,
  { size }: Expansion,
  coupled: boolean,
  parts = 1,
): void {
  const rows = faces.length + (coupled || plan.interior === 'solved' ? size : 0);
  memory.checkMatrices(coupled ? rows : faces.length, rows * (2 * faces.length + size), parts);
}

function bodyOf(surface: Surface, { sites }: Expansion, solved: boolean, greenOf: Body['greenOf']): Body {
  const unknowns = surface.faces.length + (solved ? sites.length : 0);
  const conditionAt: Body['conditionAt'] = (point) => surface.conditionAt(point);
  return { sites, faces: surface.faces, unknowns, solved, patience: 6 + unknowns / 25, greenOf, conditionAt };
}

function underLaplace(level: Level, surface: Surface, expansion: Expansion): Body {
  checkMemory(level, surface, expansion, true);
  const equation = new Equation(surface, expansion, laplaceKernel(surface.dimension));
  return bodyOf(surface, expansion, true, ({ reactions, exchanges }) => equation.factor(reactions[0], exchanges));
}

function onCells(level: Level): { surface: Surface; cells: Numbering; expansion: Expansion } {
  const { plan, frame, physics } = level;
  const [{ heating }, solved] = [physics.zones[0], plan.interior === 'solved'];
  const { patches, degree, joining } = !solved && isUniform(heating) ? plan.wholeCells() : plan.cells();
  const surface = level.surface(solved ? { patches, degree, joining } : undefined);
  // Without a source, one cell stands for all.
  const cells = numbered(solved || heating.length > 0 ? patches : patches.slice(0, 1), degree, joining, frame);
  const { accuracy, share } = plan.refinement;
  return { surface, cells, expansion: cellExpansion(cells, surface, Math.max(accuracy, Math.min(1e-6, share / 100))) };
}

/**
 * Cells under the kernel of each medium. One that fades or swings between their nodes would cut them off from each other. So
 * where their values are solved for, the kernel takes no more of the reaction than that, and the system takes the rest.
 */
export function withKernels(level: Level): Body {
  const slab = slabOf(level);
  if (slab) return slab;
  const { surface, cells, expansion } = onCells(level);
  const [{ length }, solved] = [level.frame, level.plan.interior === 'solved'];
  const longest = cells.patches.reduce((most, patch) => Math.max(most, ...lengthsOf(patch)), 0);
  const steepest = solved ? (cells.bases[0].nodes.length / longest) ** 2 : Infinity;
  let last: { inKernel: number; equation: Equation } | undefined;
  let interpolator: Body['interpolatorAt'];
  const greenOf = ({ reactions: [reaction], exchanges }: Medium): Green => {
    const inKernel = Math.max(-steepest, Math.min(reaction, steepest));
    checkMemory(level, surface, expansion, inKernel !== reaction, reaction < 0 ? 2 : 1);
    if (last?.inKernel !== inKernel) {
      // The old integrals are let go before the new ones are made.
      last = undefined;
      const kernel = kernelOf(surface.dimension, complex.of(inKernel * length ** 2));
      last = { inKernel, equation: new Equation(surface, expansion, kernel) };
    }
    return last.equation.factor(reaction - inKernel, exchanges);
  };
  return {
    ...bodyOf(surface, expansion, solved, greenOf),
    interpolatorAt: (point) => (interpolator ??= interpolatorOf(cells, SLACK * length))(point),
  };
}

/** Cells under Laplace's kernel, which then serves every medium. */
export function withCells(level: Level): Body {
  const slab = slabOf(level);
  if (slab) return slab;
  const { surface, expansion } = onCells(level);
  return underLaplace(level, surface, expansion);
}

/** Dual reciprocity. */
export function withPoints(level: Level): Body {
  const slab = slabOf(level);
  if (slab) return slab;
  const { plan, frame, memory, resolution } = level;
  const [surface, { patches }] = [level.surface(), plan.cells(0)];
  const [nodes, given] = [surface.faces.map(({ point }) => point), resolution.options.points as number | undefined];
  const growth = 2 ** resolution.level;
  const inside = given ? given * growth ** surface.dimension : plan.refinement.points + 2 * patches.length * growth;
  memory.checkMatrices((given ? 2 : 1) * nodes.length + inside, 0);
  const places = given
    ? countedPoints(patches, nodes, inside, frame)
    : spreadPoints(patches, surface.patches, (inside / patches.length) ** (1 / surface.dimension), frame);
  memory.checkMatrices(nodes.length + places.length, 2 * nodes.length * places.length);
  return underLaplace(level, surface, dualExpansion(places, RADIALS[resolution.options.radial], surface));
}

/**
 * Multiple reciprocity, for a uniform source and the one medium of this reaction. The kernel is a series of ever
 * higher fundamental solutions of Laplace's equation, and the source's integral is the flux of the next ones.
 */
export function withSeries(level: Level, reaction: number): Body {
  const surface = level.surface();
  const [kernel, next] = ([0, 1] as const).map((first) =>
    seriesKernel(surface.dimension, reaction * level.frame.length ** 2, first),
  );
  const width = 2 * surface.faces.length + 1;
  const expansion: Expansion = {
    sites: [surface.faces[0]],
    size: 1,
    writeRows(_, targets, [rows]) {
      if (level.physics.zones[0].heating.length === 0) return;
      surface.integrate(next, targets, ({ integrals }, target) => {
        for (let at = 1; at < integrals.length; at += 2) rows[(target + 1) * width - 1] -= integrals[at];
      });
    },
  };
  const equation = new Equation(surface, expansion, [kernel]);
  return bodyOf(surface, expansion, false, ({ exchanges }) => equation.factor(0, exchanges));
}
