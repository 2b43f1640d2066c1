import { Matrix, solve } from 'ml-matrix';
import { dot } from './lists.js';

/** The least ½ d'Hd − g'd within a box around 0, for a positive definite H, by an active set. */
export function minimiseInBox(
  H: readonly number[][],
  g: readonly number[],
  lower: readonly number[],
  upper: readonly number[],
): number[] {
  const d = g.map(() => 0);
  const held = g.map((_, j) => lower[j] === upper[j]);
  for (let round = 0; round <= 10 * g.length; round++) {
    const free = [...g.keys()].filter((j) => !held[j]);
    const descent = (j: number): number => g[j] - dot(H[j], d);
    const rows = free.map((i) => free.map((j) => H[i][j]));
    const move = free.length > 0 ? solve(new Matrix(rows), Matrix.columnVector(free.map(descent))).getColumn(0) : [];
    const walls = free.map((j, k) => (move[k] > 0 ? upper[j] : lower[j]));
    const room = free.map((j, k) => (move[k] === 0 ? Infinity : (walls[k] - d[j]) / move[k]));
    const part = Math.min(1, ...room);
    free.forEach((j, k) => (d[j] += part * move[k]));
    if (part < 1) {
      const k = room.indexOf(part);
      [d[free[k]], held[free[k]]] = [walls[k], true];
      continue;
    }
    const released = held.findIndex(
      (isHeld, j) => isHeld && (descent(j) > 0 ? d[j] < upper[j] : descent(j) < 0 && d[j] > lower[j]),
    );
    if (released < 0) break;
    held[released] = false;
  }
  return d;
}
