// Groups the lateral modes of a load into bands of wave number. A mode's answer is a smooth function of log λ, so the
// solves at a few Chebyshev nodes serve all the modes of a band, however many.
import type { Squares } from '../layer.js';
import type { Footprint } from '../loads.js';
import { overlapsOf, type Basis } from './overlaps.js';

/** A coefficient below this fraction of the largest is round-off. */
const NEGLIGIBLE = 1e-14;

/** Lists with one entry for each mode. */
interface Modes {
  /** Its indices along the two axes. */
  readonly first: number[];
  readonly second: number[];
  /** log₂ λ. */
  readonly pitches: number[];
  readonly coefficients: number[];
}

/** The modes whose pitch lies between `low` and `high`. */
interface Group {
  /** The same for all loads and levels. */
  readonly name: string;
  readonly low: number;
  readonly high: number;
  readonly modes: Modes;
  /** λ² along the axes before the one along which the band runs. */
  readonly fixed: Squares;
}

export interface Band extends Group {
  /** The pitches that are solved for. */
  readonly nodes: readonly number[];
  /** False where the modes have so few pitches that those are the nodes. */
  readonly interpolated: boolean;
}

const noModes = (): Modes => ({ first: [], second: [], pitches: [], coefficients: [] });

function addMode(modes: Modes, first: number, second: number, pitch: number, coefficient: number): void {
  modes.first.push(first);
  modes.second.push(second);
  modes.pitches.push(pitch);
  modes.coefficients.push(coefficient);
}

function coefficientsOf(bases: readonly Basis[], footprint: Footprint | undefined): Float64Array[] {
  const overlaps = overlapsOf(bases, footprint);
  const [first, second = [1]] = bases.map(({ harmonics }) => harmonics.map(({ norm }) => norm));
  return first.map((norm, i) => Float64Array.from(second, (other, j) => overlaps(i, j) / (norm * other)));
}

/**
 * The modes that a footprint has, by octave. Where the conductivities have no common `ratio`, each mode of the first
 * axis has octaves of its own along the second.
 */
export function octavesOf(bases: readonly Basis[], ratio: number | undefined, footprint?: Footprint): Group[] {
  const coefficients = coefficientsOf(bases, footprint);
  const largest = coefficients.reduce((most, row) => row.reduce((m, value) => Math.max(m, Math.abs(value)), most), 0);
  const [first, second = [0]] = bases.map(({ harmonics }) => harmonics.map(({ wavenumber }) => wavenumber ** 2));
  const groups: Group[] = [];
  let octaves = new Map<number, Group>();
  coefficients.forEach((row, i) => {
    const fixed = ratio === undefined ? [first[i]] : [];
    if (ratio === undefined) octaves = new Map();
    row.forEach((coefficient, j) => {
      if (Math.abs(coefficient) <= NEGLIGIBLE * largest) return;
      const pitch = Math.log2(ratio === undefined ? second[j] : first[i] + ratio * second[j]) / 2;
      const low = Math.floor(pitch);
      let group = octaves.get(low);
      if (!group) {
        group = { name: `${fixed.join()}:${low}:`, low, high: low + 1, modes: noModes(), fixed };
        octaves.set(low, group);
        groups.push(group);
      }
      addMode(group.modes, i, j, pitch, coefficient);
    });
  });
  return groups;
}

function halvesOf({ name, low, high, modes, fixed }: Group): Group[] {
  const middle = (low + high) / 2;
  const halves = [
    { name: `${name}0`, low, high: middle, modes: noModes(), fixed },
    { name: `${name}1`, low: middle, high, modes: noModes(), fixed },
  ];
  modes.pitches.forEach((pitch, k) => {
    addMode(halves[pitch < middle ? 0 : 1].modes, modes.first[k], modes.second[k], pitch, modes.coefficients[k]);
  });
  return halves.filter((half) => half.modes.pitches.length > 0);
}

/** Node j of `order` lies at the cosine of this angle, between -1 and 1. */
export function nodeAngle(j: number, order: number): number {
  return (Math.PI * (j + 0.5)) / order;
}

/** The bands of a group, each with at most `order` nodes. Those that `halved` names are cut in two. */
export function bandsOf(group: Group, order: number, halved: ReadonlySet<string>): Band[] {
  const { name, low, high, modes } = group;
  const distinct = new Set<number>();
  for (let k = 0; k < modes.pitches.length && distinct.size <= order; k++) distinct.add(modes.pitches[k]);
  if (distinct.size <= order) return [{ ...group, nodes: [...distinct], interpolated: false }];
  if (halved.has(name)) return halvesOf(group).flatMap((half) => bandsOf(half, order, halved));
  const nodes = Array.from({ length: order }, (_, j) => low + ((high - low) * (1 + Math.cos(nodeAngle(j, order)))) / 2);
  return [{ ...group, nodes, interpolated: true }];
}

export function squaresAt({ fixed }: Band, pitch: number): Squares {
  return [...fixed, 4 ** pitch];
}
