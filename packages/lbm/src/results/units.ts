import type { Body } from '../body.js';
import type { Run } from '../steps.js';

function rangeOf(values: ArrayLike<number>): string {
  const sorted = Float64Array.from(values).sort();
  const [least, most] = [sorted[0], sorted[sorted.length - 1]].map((value) => Number(value.toPrecision(3)));
  return least === most ? `${least}` : `${least} to ${most}`;
}

/** The lattice's units and relaxation times, as sentences. */
export function describeUnits({ cells: { axes }, carriers }: Body, runs: readonly Run[]): string[] {
  const counts = axes.map(({ centres }) => centres.length).join(' x ');
  const spacings = axes.flatMap(({ nodes }) => Array.from(nodes.subarray(1), (to, i) => to - nodes[i]));
  const steps = runs.map(({ from, to, count }) => (to - from) / count);
  const times = carriers.flatMap(({ field, lattice }) => {
    const links = axes.flatMap((_, axis) => Array.from(lattice.rest, (_, cell) => lattice.linkBefore(axis, cell)));
    const rates = links.filter(([weight]) => weight > 0).map(([, rate]) => rate);
    if (rates.length === 0) return [];
    const [even, odd] = [rangeOf(rates.map((rate) => 1 / rate)), rangeOf(rates.map((rate) => 1 / (2 - rate)))];
    return `In the last step, the relaxation times of ${field} were ${even} steps (even) and ${odd} steps (odd).`;
  });
  const name = `D${axes.length}Q${2 * axes.length + 1}`;
  return [
    `The lattice is ${name}, with ${counts} cells of ${rangeOf(spacings)} m and steps of ${rangeOf(steps)} s.`,
    ...times,
  ];
}
