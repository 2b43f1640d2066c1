import { parseUnit } from './unit.js';

const BASE_UNITS = ['m', 'kg', 's', 'mol', 'K', 'rad', 'A'];
const DERIVED_UNITS = ['Pa', 'W', 'J', 'N'];

const placeOf = (base: string): number => parseUnit(base).dimension.indexOf(1);

/** The SI unit of the same dimension, in the same named unit where it has one: mJ/cm^2 gives J/m^2, and degC gives K. */
export function siSymbol(text: string): string {
  const { dimension } = parseUnit(text);
  const derived = DERIVED_UNITS.find((name) => text.includes(name)) ?? '';
  const own = parseUnit(derived).dimension;
  // Each derived unit holds one kilogram, unless that cancels, as in J/kg.
  const times = dimension[placeOf('kg')] || 1;
  const powers = [
    ...(derived ? [{ name: derived, power: times }] : []),
    ...BASE_UNITS.map((name) => ({ name, power: dimension[placeOf(name)] - times * own[placeOf(name)] })),
  ];
  const [above, below] = [1, -1].map((sign) =>
    powers
      .filter(({ power }) => sign * power > 0)
      .map(({ name, power }) => (sign * power === 1 ? name : `${name}^${sign * power}`)),
  );
  if (below.length === 0) return above.join(' ');
  return `${above.join(' ') || '1'}/${below.length > 1 ? `(${below.join(' ')})` : below[0]}`;
}
