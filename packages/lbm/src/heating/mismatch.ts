import { constantQuantity } from '@thermolag/core/internal';
import type { Carrier } from '../lattice/carrier.js';
import { Drive } from './drive.js';
import { Pattern, type Supply } from './supplies.js';

/** The sources that give each cell this much more dT/dt at t = 0, and die away by Pq(d/dt) D = 0. */
export function mismatchesOf(carrier: Carrier, lacking: (cell: number) => number): Supply[] {
  const { capacity } = carrier.lattice;
  return carrier.parts.flatMap((part) => {
    const lag = part?.law.whole.a[1];
    if (!lag) return [];
    const densities = new Float64Array(capacity.length);
    for (const cell of part.cells) densities[cell] = capacity[cell] * lacking(cell);
    const drive = new Drive(constantQuantity(1), { at: (time) => Math.exp(-time / lag), impulses: [] });
    return new Pattern(carrier, drive, densities, 'exchanged');
  });
}
