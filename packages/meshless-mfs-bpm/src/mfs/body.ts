// Zhang, Wang and Qin (2015): Φ is a particular solution by dual reciprocity, plus Laplace's fundamental solutions.
// The radial functions take the whole of f - μ² Φ, so the poles need not change with the step.
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import {
  dot,
  joined,
  Memory,
  monomials,
  RADIALS,
  type Body,
  type Field,
  type Green,
  type Medium,
  type Site,
  type Work,
} from '@thermolag/core/potential';
import { factorLU, multiply, type Matrix } from '@thermolag/linalg';
import { scatter } from '../plane.js';
import { Conditions, Fit, type Writer } from '../trefftz/fit.js';
import { singular, type Functions } from '../trefftz/functions.js';
import type { RimPoint } from '../trefftz/rim.js';
import { following } from '../trefftz/sources.js';

/** The points across a local length at level 0, and their growth with each level. */
const [DENSITY, GROWTH] = [2.2, 1.4];

function matrixOf(points: readonly Point[], columns: number, write: Writer, rows = points.length): Matrix {
  const [data, unused] = [new Float64Array(rows * columns), new Float64Array(columns)];
  points.forEach((point, i) => write(point, point, data.subarray(i * columns), unused));
  return { rows, columns, data };
}

const applied = ({ rows, columns, data }: Matrix, vector: Float64Array): Float64Array =>
  new Float64Array(rows).map((_, i) => dot(data, vector, i * columns));

export class Poles implements Body {
  readonly sites: readonly Site[];
  readonly faces: readonly RimPoint[];
  readonly unknowns: number;
  readonly solved = true;
  readonly patience = 10;
  /** The error in Φ at the probes that the residuals of the last solve allow. */
  lastError = (): number => 0;
  private readonly centres: readonly Point[];
  private readonly polynomials: ReturnType<typeof monomials>;
  private readonly poles: Functions;
  private readonly size: number;
  private readonly radial: (typeof RADIALS)[string];
  /** The radial functions at the centres, bordered by the polynomials. */
  private readonly interpolation: Matrix;
  /** Φ at the centres and on the rim, from the radial functions and from the poles. */
  private readonly inside: readonly Matrix[];
  private readonly onRim: readonly Matrix[];
  private interpolant: ((values: Float64Array) => Float64Array) | undefined;

  constructor(private readonly work: Work) {
    const { problem, run, resolution, frame, share } = work;
    const { vertices } = scatter(problem, run, DENSITY * GROWTH ** resolution.level, Math.sqrt(share));
    const { rim, poles } = following(work, Infinity);
    new Memory('meshless/mfs', resolution.level).checkMatrices(
      vertices.length + poles.length,
      3 * rim.length * (vertices.length + poles.length),
    );
    this.radial = RADIALS[resolution.options.radial ?? 'thin-plate'];
    this.sites = vertices.map((point) => ({ point, zone: 0 }));
    this.faces = rim;
    this.centres = vertices.map((point) => frame.scaled(point));
    this.polynomials = monomials(2, Math.min(this.radial.degree, Math.floor(Math.sqrt(vertices.length / 2)) - 1));
    this.poles = singular(poles, 0);
    this.size = vertices.length + this.polynomials.length;
    this.unknowns = this.size + this.poles.size;
    this.interpolation = matrixOf(
      this.centres,
      this.size,
      (point, _, row) => row.set(this.functionsAt(point)),
      this.size,
    );
    const { data } = this.interpolation;
    for (let k = vertices.length; k < this.size; k++)
      vertices.forEach((_, i) => (data[k * this.size + i] = data[i * this.size + k]));
    [this.inside, this.onRim] = [this.centres, rim.map(({ place }) => place)].map((points) => [
      matrixOf(points, this.size, this.writeRadial),
      matrixOf(points, this.poles.size, this.writePoles),
    ]);
  }

  greenOf({ reactions, exchanges }: Medium): Green {
    const { size, inside, onRim, work } = this;
    const squared = work.frame.length ** 2;
    const reaction = reactions[0] * squared;
    const conditions = new Conditions(this.faces, exchanges, reaction);
    const [ofRadial, ofPoles] = [
      conditions.rowsOf(size, this.writeRadial),
      conditions.rowsOf(this.poles.size, this.writePoles),
    ];
    work.tick();
    // The centres' equations give the radial coefficients for each pole, and leave a fit of the poles alone.
    const interior = factorLU({
      ...this.interpolation,
      data: this.interpolation.data.map((value, at) => value + reaction * (inside[0].data[at] ?? 0)),
    });
    const drawn = new Float64Array(size * this.poles.size);
    drawn.set(inside[1].data.map((value) => -reaction * value));
    const responses = interior.solve({ rows: size, columns: this.poles.size, data: drawn });
    const reduced = multiply(ofRadial, responses);
    const fit = new Fit(conditions, { ...reduced, data: reduced.data.map((value, at) => value + ofPoles.data[at]) });
    const probes = Object.values(work.problem.output.probes).map((point) => work.frame.scaled(point));
    const solve: Green['solve'] = (load) => {
      const forced = interior.solve(
        joined(
          load.sites.map((value) => value * squared),
          new Float64Array(this.polynomials.length),
        ),
      );
      const taken = applied(ofRadial, forced);
      const { coefficients, residuals } = fit.to(conditions.dataOf(load.faces).map((value, j) => value - taken[j]));
      const radial = applied(responses, coefficients).map((value, k) => value + forced[k]);
      const valuesBy = ([first, second]: readonly Matrix[]): Float64Array => {
        const own = applied(first, radial);
        return applied(second, coefficients).map((value, i) => value + own[i]);
      };
      this.lastError = () => conditions.errorAt(probes, residuals());
      return { sites: () => valuesBy(inside), faces: valuesBy(onRim), state: joined(radial, coefficients) };
    };
    return { solve, readerAt: this.readerAt };
  }

  interpolatorAt(point: Point): (values: Float64Array) => number {
    if (!this.interpolant) {
      const [factors, known] = [factorLU(this.interpolation), new WeakMap<Float64Array, Float64Array>()];
      const padding = new Float64Array(this.polynomials.length);
      this.interpolant = (values) =>
        known.get(values) ?? known.set(values, factors.solve(joined(values, padding))).get(values)!;
    }
    const row = Float64Array.from(this.functionsAt(this.work.frame.scaled(point)));
    return (values) => dot(row, this.interpolant!(values));
  }

  private readonly readerAt = (point: Point): ((field: Field) => number) => {
    const place = [this.work.frame.scaled(point)];
    const row = joined(
      matrixOf(place, this.size, this.writeRadial).data,
      matrixOf(place, this.poles.size, this.writePoles).data,
    );
    return ({ state }) => dot(row, state);
  };

  private functionsAt(point: Point): number[] {
    const radial = this.centres.map((centre) => this.radial.at(distanceBetween(point, centre), 2)[0]);
    return [...radial, ...this.polynomials.map(({ value }) => value(point))];
  }

  private readonly writePoles: Writer = (...at) => this.poles.write(0, ...at);

  /** -u, where lap u is the function. */
  private readonly writeRadial: Writer = (point, direction, values, slopes) => {
    const { centres } = this;
    centres.forEach(([x, y], k) => {
      const [dx, dy] = [point[0] - x, point[1] - y];
      const [, solution, slope] = this.radial.at(Math.sqrt(dx * dx + dy * dy), 2);
      values[k] = -solution;
      slopes[k] = -slope * (dx * direction[0] + dy * direction[1]);
    });
    this.polynomials.forEach((own, k) => {
      values[centres.length + k] = -own.solution(point);
      slopes[centres.length + k] = -own.slope(point, direction);
    });
  };
}
