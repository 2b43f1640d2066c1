// Writes src/generated/unit-table.ts from mathjs, whose own unit code is too slow to load at every start.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// The single-file build loads several times as fast as the modules.
const { Unit } = createRequire(import.meta.url)('mathjs/lib/browser/math.js');

// The coulomb and the farad are left out, so that "37 C" and "98 F" are refused.
const NAMES = `
  m meter meters angstrom in inch ft foot  l L liter litre cc  g gram grams lb
  s sec second seconds min minute minutes h hr hour hours day days week year  Hz hertz
  K kelvin degC celsius degF fahrenheit  mol mole  rad radian radians deg degree degrees
  N newton dyn lbf  J joule joules erg Wh BTU eV  W watt watts  Pa bar atm psi torr mmHg  A V ohm S`;

/** Splits off a power of ten, which the reader applies to the digits without rounding. */
function scaleOf(value) {
  const decade = Math.round(Math.log10(value));
  return Number(`1e${decade}`) === value ? { factor: 1, decade } : { factor: value, decade: 0 };
}

const prefixSets = [];
function prefixSetOf({ prefixes }) {
  const set = JSON.stringify(Object.values(prefixes).map(({ name, value }) => [name, scaleOf(value).decade]));
  return prefixSets.includes(set) ? prefixSets.indexOf(set) : prefixSets.push(set) - 1;
}

const rows = NAMES.trim()
  .split(/\s+/)
  .map((name) => {
    const unit = Unit.UNITS[name];
    const { value, offset, dimensions } = unit;
    return JSON.stringify({
      name,
      ...scaleOf(Number(value)),
      offset,
      dimension: dimensions,
      prefixes: prefixSetOf(unit),
    });
  });

const folder = new URL('../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('unit-table.ts', folder),
  `// Written by scripts/unit-table.mjs.
export const PREFIXES: [name: string, decade: number][][] = [\n${prefixSets.join(',\n')}\n];
export const UNITS = [\n${rows.join(',\n')}\n];
`,
);
