import { UNSTABLE } from '../balance/history.js';
import { SolveError } from '../errors.js';
import type { Point } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import type { Approximation, FieldValues } from '../solve/solver.js';
import { solveVessels, type CrossSection } from '../vessels/solve.js';
import { Balance, type Answer } from './balance.js';
import type { Body } from './body.js';
import { physicsOf, uptakeOf } from './physics.js';
import type { Work } from './work.js';

/** Whether one kernel for each zone can take in all that its heat has to do with T. */
export function hasUniformUptake(problem: Problem): boolean {
  return physicsOf(problem).zones.every((zone) => uptakeOf(zone) !== undefined);
}

/** The steady state of a body, or of a cross-section whose vessels' blood has warmed by so much. */
class Section implements CrossSection {
  readonly unknowns: number;
  readonly balance: Balance;
  private readonly walls: readonly { faces: number[]; heatTransfer: number; inlet: number }[];
  private last: { warmings: readonly number[]; answer: Answer } | undefined;
  private readonly readers = new Map<Point, { of: unknown; read: ReturnType<Answer['green']['readerAt']> }>();

  constructor(
    private readonly work: Work,
    private readonly body: Body,
    accuracy: number,
  ) {
    const { problem, physics, tick } = work;
    this.unknowns = body.unknowns;
    this.balance = new Balance(problem, physics, body, accuracy, tick);
    this.walls = Object.entries(problem.vessels?.walls ?? {}).map(([name, vessel]) => ({
      ...vessel,
      faces: body.faces.flatMap(({ names }, face) => (names.includes(name) ? face : [])),
    }));
  }

  excessAt(warmings: readonly number[]): number[] {
    const { sites, faces } = this.body;
    const { rises } = this.solve(warmings);
    return this.walls.map(({ faces: own, inlet }, i) => {
      const perimeter = own.reduce((sum, face) => sum + faces[face].weight!, 0);
      const mean = own.reduce((sum, face) => sum + faces[face].weight! * rises[sites.length + face], 0) / perimeter;
      return mean + (this.work.physics.reference - inlet) - warmings[i];
    });
  }

  valuesAt(point: Point, warmings: readonly number[]): FieldValues {
    const { reference, zones, zoneAt } = this.work.physics;
    const { green, field } = this.solve(warmings);
    let known = this.readers.get(point);
    if (known?.of !== green.readerAt) known = { of: green.readerAt, read: green.readerAt(point) };
    if (this.walls.length > 0 && this.readers.size < 200) this.readers.set(point, known);
    return { T: reference + known.read(field) / zones[zoneAt(point)].conductivity };
  }

  solve(warmings: readonly number[]): Answer {
    const { last, balance, body } = this;
    if (last?.warmings.every((warming, i) => warming === warmings[i])) return last.answer;
    const extra = new Float64Array(balance.places.length);
    this.walls.forEach(({ faces, heatTransfer }, i) => {
      for (const face of faces) extra[body.sites.length + face] = heatTransfer * warmings[i];
    });
    const conductivities = this.work.physics.zones.map(({ conductivity }) => conductivity);
    const guess = last?.answer.rises ?? new Float64Array(extra.length);
    const answer = balance.solve({ time: 0, sigma: 0, conductivities, extra }, guess);
    if (typeof answer === 'string') throw new SolveError('diverged', `No steady state was found: ${answer}`);
    return (this.last = { warmings, answer }).answer;
  }
}

export function steadyState(work: Work, body: Body): Approximation {
  const { problem, resolution, run } = work;
  if (problem.vessels) return solveVessels(problem, (accuracy) => new Section(work, body, accuracy), resolution, run);
  const section = new Section(work, body, Math.max(1e-12, 1e-3 * work.share));
  section.solve([]);
  const inside = body.sites.filter((_, i) => i % Math.ceil(body.sites.length / 20) === 0).map(({ point }) => point);
  return {
    at: (point) => section.valuesAt(point, []),
    warnings: section.balance.isUnstable([...inside, ...Object.values(problem.output.probes)]) ? [UNSTABLE] : [],
    stats: { unknowns: body.unknowns, steps: 0 },
  };
}
