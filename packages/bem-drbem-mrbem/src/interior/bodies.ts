// The body of one level, with each way to treat its interior.
import type { Problem, Resolution, RunContext } from '@thermolag/core';
import { oncePerSolve } from '@thermolag/core/internal';
import { complex } from '@thermolag/linalg';
import type { Body, Green, Medium } from '../base/body.js';
import { Equation, type Expansion } from '../base/equation.js';
import { Frame } from '../base/frame.js';
import { kernelOf, laplaceKernel, seriesKernel } from '../base/kernels.js';
import { Memory } from '../base/memory.js';
import { Surface } from '../base/surface.js';
import { numbered, type Numbering } from '../mesh/nodes.js';
import { lengthsOf } from '../mesh/patch.js';
import { Plan, type Patches } from '../mesh/plan.js';
import type { Interior } from '../mesh/refinement.js';
import { isUniform, physicsOf, type Physics } from '../physics.js';
import { Slab } from '../slab/slab.js';
import { cellExpansion, interpolatorOf } from './cells.js';
import { dualExpansion } from './dual.js';
import { countedPoints, spreadPoints } from './points.js';
import { RADIALS } from './radial.js';

/** A point of an outline may lie this part of its size outside it. */
const SLACK = 2e-6;
/** The most e-folds by which a kernel fades from one node of a cell to the next. */
const FADING = 1;

/** One level of one scheme. */
export class Level {
  readonly physics: Physics;
  readonly plan: Plan;
  /** While it is set, long work reports its progress, and so keeps the budget. A finished solution is read without. */
  running = true;
  fraction = 0;
  private readonly memory: Memory;
  private readonly frame: Frame;

  constructor(
    method: string,
    readonly problem: Problem,
    readonly resolution: Resolution,
    readonly run: RunContext,
    interior: Interior,
  ) {
    this.physics = oncePerSolve(physicsOf, problem, run);
    this.memory = new Memory(method, resolution.level);
    this.frame = new Frame(problem);
    this.plan = new Plan(problem, resolution, run, interior, (count) => this.memory.checkPatches(count));
  }

  readonly tick = (): void => {
    if (this.running) this.run.progress(this.fraction);
  };

  slab(): Slab {
    return new Slab(this.problem, this.physics, this.plan.cells());
  }

  /**
   * Cells under the kernel of each medium. One that fades between the nodes of neighbouring cells would cut them off
   * from each other, so where their values are solved for, the rest of such a reaction goes into the system instead.
   */
  withKernels(): Body {
    const { surface, cells, expansion } = this.onCells();
    const solved = this.plan.interior === 'solved';
    const longest = cells.patches.reduce((most, patch) => Math.max(most, ...lengthsOf(patch)), 0);
    const steepest = solved ? ((FADING * cells.bases[0].nodes.length) / longest) ** 2 : Infinity;
    let last: { inKernel: number; equation: Equation } | undefined;
    let interpolator: Body['interpolatorAt'];
    const greenOf = ({ reactions: [reaction], exchanges }: Medium): Green => {
      const inKernel = Math.min(reaction, steepest);
      this.checkMemory(surface, expansion, { coupled: inKernel < reaction, solved, parts: reaction < 0 ? 2 : 1 });
      if (last?.inKernel !== inKernel) {
        last = undefined;
        const kernel = kernelOf(surface.dimension, complex.of(inKernel * this.frame.length ** 2));
        last = { inKernel, equation: new Equation(surface, expansion, kernel) };
      }
      return last.equation.factor(reaction - inKernel, exchanges);
    };
    return {
      ...this.bodyOf(surface, expansion, solved, greenOf),
      interpolatorAt: (point) => (interpolator ??= interpolatorOf(cells, SLACK * this.frame.length))(point),
    };
  }

  /** Cells under Laplace's kernel, which then serves every medium. */
  withCells(): Body {
    const { surface, expansion } = this.onCells();
    return this.underLaplace(surface, expansion);
  }

  withPoints(): Body {
    const { plan, frame, resolution } = this;
    const { level, options } = resolution;
    const [surface, { patches }] = [this.surface(), plan.cells(0)];
    const nodes = surface.faces.map(({ point }) => point);
    const { dimension } = surface;
    const inside = options.points ? (options.points as number) * 2 ** (dimension * level) : plan.refinement.points + 2 * patches.length * 2 ** level;
    const along = (inside / patches.length) ** (1 / dimension);
    this.memory.checkMatrices(nodes.length + inside, 0);
    const places =
      options.points === undefined
        ? spreadPoints(patches, surface.patches, along, frame)
        : countedPoints(patches, nodes, inside, frame);
    this.memory.checkMatrices(nodes.length + places.length, 2 * nodes.length * places.length);
    return this.underLaplace(surface, dualExpansion(places, RADIALS[options.radial], surface));
  }

  /**
   * Multiple reciprocity, for a uniform source and the one medium of this reaction. The kernel is a series of ever
   * higher fundamental solutions of Laplace's equation, and the source's integral is the flux of the next ones.
   */
  withSeries(reaction: number): Body {
    const surface = this.surface();
    const [kernel, next] = ([0, 1] as const).map((first) =>
      seriesKernel(surface.dimension, reaction * this.frame.length ** 2, first),
    );
    const width = 2 * surface.faces.length + 1;
    const expansion: Expansion = {
      sites: [surface.faces[0]],
      size: 1,
      writeRows: (_, targets, [rows]) =>
        surface.integrate(next, targets, ({ integrals }, target) => {
          rows[(target + 1) * width - 1] = -integrals.reduce((sum, value, at) => sum + (at % 2) * value, 0);
        }),
    };
    this.checkMemory(surface, expansion, { coupled: false, solved: false, parts: 1 });
    const equation = new Equation(surface, expansion, [kernel]);
    return this.bodyOf(surface, expansion, false, ({ exchanges }) => equation.factor(0, exchanges));
  }

  private onCells(): { surface: Surface; cells: Numbering; expansion: Expansion } {
    const { plan, frame } = this;
    const [{ heating }, solved] = [this.physics.zones[0], plan.interior === 'solved'];
    const own = !solved && isUniform(heating) ? plan.wholeCells() : plan.cells();
    const surface = this.surface(solved ? own : undefined);
    // Without a source, one cell stands for all.
    const cells = numbered(own.patches.slice(0, solved || heating.length > 0 ? Infinity : 1), own.degree, own.joining, frame);
    const { accuracy, share } = plan.refinement;
    return { surface, cells, expansion: cellExpansion(cells, surface, Math.max(accuracy, Math.min(1e-6, share / 100))) };
  }

  private surface(under?: Patches): Surface {
    const { plan, frame, physics } = this;
    const { patches, degree, joining } = plan.elements(under);
    const elements = numbered(patches, degree, joining, frame);
    this.memory.checkMatrices(elements.nodes.length, 2 * elements.nodes.length ** 2);
    return new Surface(elements, frame, physics, plan.refinement.accuracy, this.tick);
  }

  private underLaplace(surface: Surface, expansion: Expansion): Body {
    this.checkMemory(surface, expansion, { coupled: true, solved: true, parts: 1 });
    const equation = new Equation(surface, expansion, laplaceKernel(surface.dimension));
    return this.bodyOf(surface, expansion, true, ({ reactions, exchanges }) =>
      equation.factor(reactions[0], exchanges),
    );
  }

  private checkMemory(
    { faces: { length: count } }: Surface,
    { size }: Expansion,
    { coupled, solved, parts }: { coupled: boolean; solved: boolean; parts: number },
  ): void {
    const rows = count + (solved ? size : 0);
    this.memory.checkMatrices(coupled ? rows : count, rows * (2 * count + size), parts);
  }

  private bodyOf(surface: Surface, { sites }: Expansion, solved: boolean, greenOf: Body['greenOf']): Body {
    const unknowns = surface.faces.length + (solved ? sites.length : 0);
    return {
      sites,
      faces: surface.faces,
      unknowns,
      patience: 6 + unknowns / 25,
      greenOf,
      conditionAt: (point) => surface.conditionAt(point),
    };
  }
}
