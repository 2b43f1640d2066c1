// An element or a cell as plain data, which crosses to a thread, and its map from the unit square or cube.
import { Lagrange } from '../base/lagrange.js';

export interface Piece {
  /** For each axis, the nodes of the map's polynomials; and the images of their tensor product. */
  readonly grid: readonly (readonly number[])[];
  readonly points: Float64Array;
  /** The nodes of the data's polynomials, the same along each axis. */
  readonly nodes: readonly number[];
}

const MOST_SWEEPS = 300;

const FLAT = [0.5];

export class PieceMap {
  readonly axes: number;
  /** The last place, and its derivatives by each parameter. */
  readonly frame = new Float64Array(12);
  private readonly polynomials: readonly Lagrange[];
  private readonly points: Float64Array;
  /** For each node of the first axis: its place, and the derivatives by the other two parameters. */
  private readonly line: Float64Array;

  constructor({ grid, points }: Piece) {
    this.axes = grid.length;
    this.polynomials = [0, 1, 2].map((axis) => new Lagrange(grid[axis] ?? FLAT));
    this.points = points;
    this.line = new Float64Array(9 * grid[0].length);
  }

  /** Chooses the line along which `place` then runs. */
  choose(v: number, w: number): void {
    const { line, points } = this;
    const second = this.polynomials[1].at(v);
    const third = this.polynomials[2].at(w);
    for (let i = 0; i < line.length; i++) line[i] = 0;
    for (let k = 0, at = 0; k < third.values.length; k++) {
      for (let j = 0; j < second.values.length; j++) {
        const value = second.values[j] * third.values[k];
        const byV = second.slopes[j] * third.values[k];
        const byW = second.values[j] * third.slopes[k];
        for (let i = 0; i < line.length; i += 9) {
          for (let c = i; c < i + 3; c++, at++) {
            line[c] += value * points[at];
            line[c + 3] += byV * points[at];
            line[c + 6] += byW * points[at];
          }
        }
      }
    }
  }

  place(u: number): void {
    const { line, frame } = this;
    if (line.length > 18) return this.placeOnCurve(u);
    for (let c = 0; c < 3; c++) {
      frame[c + 3] = line[c + 9] - line[c];
      frame[c] = line[c] + u * frame[c + 3];
      frame[c + 6] = line[c + 3] + u * (line[c + 12] - line[c + 3]);
      frame[c + 9] = line[c + 6] + u * (line[c + 15] - line[c + 6]);
    }
  }

  private placeOnCurve(u: number): void {
    const { line, frame } = this;
    const { values, slopes } = this.polynomials[0].at(u);
    for (let c = 0; c < 12; c++) frame[c] = 0;
    for (let i = 0; i < values.length; i++) {
      for (let c = 0; c < 3; c++) {
        frame[c] += values[i] * line[9 * i + c];
        frame[c + 3] += slopes[i] * line[9 * i + c];
        frame[c + 6] += values[i] * line[9 * i + c + 3];
        frame[c + 9] += values[i] * line[9 * i + c + 6];
      }
    }
  }

  /** Of a cell, per unit of the parameters at the last place. */
  volume(): number {
    const { frame: f } = this;
    return Math.abs(
      (f[4] * f[8] - f[5] * f[7]) * f[9] + (f[5] * f[6] - f[3] * f[8]) * f[10] + (f[3] * f[7] - f[4] * f[6]) * f[11],
    );
  }

  /** The length of the last place's derivative by one parameter. */
  stretch(axis: number): number {
    const { frame } = this;
    return Math.sqrt(frame[3 * axis + 3] ** 2 + frame[3 * axis + 4] ** 2 + frame[3 * axis + 5] ** 2);
  }

  /** Writes the parameters nearest to a point, leaves the frame there, and returns the distance. */
  nearest(x: number, y: number, z: number, u: Float64Array): number {
    const { frame } = this;
    u[0] = u[1] = u[2] = 0.5;
    this.choose(0.5, 0.5);
    this.place(0.5);
    for (let sweep = 0; ; sweep++) {
      let moved = 0;
      for (let axis = 0; axis < this.axes; axis++) {
        const [at, length] = [3 * axis + 3, this.stretch(axis) + 1e-14];
        const along = (x - frame[0]) * frame[at] + (y - frame[1]) * frame[at + 1] + (z - frame[2]) * frame[at + 2];
        const next = Math.min(1, Math.max(0, u[axis] + along / length ** 2));
        moved += Math.abs(next - u[axis]) * length;
        u[axis] = next;
        if (axis > 0) this.choose(u[1], u[2]);
        this.place(u[0]);
      }
      const gap = Math.sqrt((x - frame[0]) ** 2 + (y - frame[1]) ** 2 + (z - frame[2]) ** 2);
      if (moved < 0.02 * gap + 1e-12 || sweep === MOST_SWEEPS) return gap;
    }
  }
}
