import { Skyline, Tridiagonal } from '@thermolag/linalg';
import type { Lines } from './lines.js';

/** The systems B + Σ λₐ Cₐ along the depth, one for each lateral mode. */
export interface DepthSystems {
  /** Takes up B and the Cₐ, laid out as in `LateralAverages`, and the λₐ. */
  update(band: Float64Array, weights: readonly Float64Array[], eigenvalues: readonly Float64Array[]): void;
  solve(modal: Float64Array): void;
}

/** An entry of B, with the identity's rows and columns at held slots. */
function entryOf(band: Float64Array, { bandwidth, heldSlots }: Lines, row: number, column: number): number {
  if (heldSlots[row] || heldSlots[column]) return Number(row === column);
  return band[row * (2 * bandwidth + 1) + bandwidth + column - row];
}

/** Adds a mode's Σ λₐ Cₐ to a diagonal. */
function addLateral(
  diagonal: Float64Array,
  mode: number,
  weights: readonly Float64Array[],
  eigenvalues: readonly Float64Array[],
): void {
  for (let axis = 0, rest = mode; axis < weights.length; axis++) {
    const count = eigenvalues[axis].length;
    const eigenvalue = eigenvalues[axis][rest % count];
    const weight = weights[axis];
    for (let slot = 0; slot < diagonal.length; slot++) diagonal[slot] += eigenvalue * weight[slot];
    rest = Math.floor(rest / count);
  }
}

/** Each is factored when it is solved: that costs little beside the transforms, where keeping the factors would double the solver's memory. */
function tridiagonalSystems(lines: Lines): DepthSystems {
  const { length } = lines;
  const matrix = new Tridiagonal(length);
  const [lower, diagonal, upper, line] = Array.from({ length: 4 }, () => new Float64Array(length));
  let [weights, eigenvalues]: (readonly Float64Array[])[] = [[], []];
  return {
    update(band, ...lateral) {
      [weights, eigenvalues] = lateral;
      [lower, diagonal, upper].forEach((entries, k) => {
        for (let slot = 0; slot < length; slot++) entries[slot] = entryOf(band, lines, slot, slot + k - 1);
      });
    },
    solve(modal) {
      for (let mode = 0, first = 0; first < modal.length; mode++, first += length) {
        matrix.lower.set(lower);
        matrix.diagonal.set(diagonal);
        matrix.upper.set(upper);
        addLateral(matrix.diagonal, mode, weights, eigenvalues);
        matrix.factor();
        for (let slot = 0; slot < length; slot++) line[slot] = modal[first + slot];
        matrix.solve(line);
        modal.set(line, first);
      }
    },
  };
}

/** Wider systems keep their factors. */
function skylineSystems(lines: Lines): DepthSystems {
  const { length, count, firsts } = lines;
  const skyline = new Skyline(firsts);
  const all = new Float64Array((count + 1) * skyline.length);
  const [common, ...factors] = Array.from({ length: count + 1 }, (_, i) =>
    all.subarray(i * skyline.length, (i + 1) * skyline.length),
  );
  const lateral = new Float64Array(length);
  return {
    update(band, weights, eigenvalues) {
      for (let i = 0; i < length; i++) {
        for (let j = firsts[i]; j <= i; j++) {
          common[skyline.indexOf(i, j)] = entryOf(band, lines, i, j);
          common[skyline.indexOf(j, i)] = entryOf(band, lines, j, i);
        }
      }
      const modes = eigenvalues.reduce((product, along) => product * along.length, 1);
      for (let mode = 0; mode < modes; mode++) {
        const entries = factors[mode];
        entries.set(common);
        addLateral(lateral.fill(0), mode, weights, eigenvalues);
        for (let slot = 0; slot < length; slot++) entries[skyline.indexOf(slot, slot)] += lateral[slot];
        skyline.factor(entries);
      }
    },
    solve(modal) {
      for (let mode = 0; mode * length < modal.length; mode++) skyline.solve(factors[mode], modal, mode * length);
    },
  };
}

export function depthSystemsOf(lines: Lines): DepthSystems {
  return lines.bandwidth === 1 ? tridiagonalSystems(lines) : skylineSystems(lines);
}
