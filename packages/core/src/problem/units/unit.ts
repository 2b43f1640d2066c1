import { InputError, type InputLocation } from '../../errors.js';
import { PREFIXES, UNITS } from '../../generated/unit-table.js';

/** A number n of this unit is (n + offset) × factor × 10^decade in SI. */
export interface Unit {
  readonly factor: number;
  readonly decade: number;
  /** Not 0 only for degC or degF standing alone; in a compound unit they are differences. */
  readonly offset: number;
  /** The powers of the base units. */
  readonly dimension: readonly number[];
}

export const ONE: Unit = { factor: 1, decade: 0, offset: 0, dimension: UNITS[0].dimension.map(() => 0) };

const EXAMPLES = 'Write units as in nm, ps, degC, 1/s, mJ/cm^2 or W/(m K), and start a formula with "=".';

const REMEDIES = new Map([
  ['C', 'Write degC for degrees Celsius.'],
  ['F', 'Write degF for degrees Fahrenheit.'],
  ['k', 'Write K for kelvin.'],
]);

export function sameDimension(a: Unit, b: Unit): boolean {
  return a.dimension.every((power, base) => Math.abs(power - b.dimension[base]) < 1e-9);
}

/** a × b^power. */
function times(a: Unit, b: Unit, power: number): Unit {
  return {
    factor: power < 0 ? a.factor / b.factor ** -power : a.factor * b.factor ** power,
    decade: a.decade + b.decade * power,
    offset: 0,
    dimension: a.dimension.map((own, base) => own + b.dimension[base] * power),
  };
}

function lookUp(word: string): Unit | undefined {
  if (word === '1') return ONE;
  if (word === '%') return { ...ONE, decade: -2 };
  const exact = UNITS.find(({ name }) => name === word);
  if (exact) return exact;
  for (const unit of UNITS.filter(({ name }) => word.endsWith(name))) {
    const prefix = PREFIXES[unit.prefixes].find(([name]) => name + unit.name === word);
    if (prefix && unit.offset === 0) return { ...unit, decade: unit.decade + prefix[1] };
  }
  return undefined;
}

/** Splits into names, powers and punctuation, with typographic signs in their plain spelling. */
function tokensOf(text: string): string[] {
  const plain = text
    .replace(/º/g, '°')
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/−/g, '-')
    .replace(/°\s*K/g, 'K')
    .replace(/°\s*([CF])/g, ' deg$1')
    .replace(/°/g, 'deg')
    .replace(/μ|micron/g, (sign) => (sign === 'μ' ? 'u' : 'um'))
    .replace(/Å/g, 'angstrom')
    .replace(/metre/g, 'meter')
    .replace(/\*\*/g, '^')
    .replace(/([a-z])(-?\d)/gi, '$1^$2')
    .replace(/\^\s*\(\s*([+-]?[\d.]+)\s*\)/g, '^$1')
    .replace(/[*·⋅×]|\.(?=[a-z])/gi, ' ');
  return plain.match(/[a-z]+|\^\s*[+-]?\d+(?:\.\d+)?|\d+|\S/gi) ?? [];
}

/** A product binds tighter than a slash, as its writer means it: W/m K is W/(m K). */
function readUnit(text: string, location?: InputLocation): Unit {
  const tokens = tokensOf(text);
  const compound = tokens.length > 1;
  const fail = (fault = `Cannot read the unit "${text}".`, remedy = EXAMPLES): never => {
    throw new InputError(fault, remedy, location);
  };
  const named = (word: string): Unit => {
    if (compound && word === 'mK') {
      fail(`In "${text}", mK would mean millikelvin.`, 'Write metre times kelvin with a space, as in W/(m K).');
    }
    return lookUp(word) ?? (/^[a-z]/i.test(word) ? fail(`Unknown unit "${word}".`, REMEDIES.get(word)) : fail());
  };
  const product = (): Unit => {
    let unit = ONE;
    do {
      const token = tokens.shift() ?? fail();
      const base = token === '(' ? quotient() : named(token);
      if (token === '(' && tokens.shift() !== ')') fail();
      unit = times(unit, base, tokens[0]?.startsWith('^') ? Number(tokens.shift()?.slice(1) || fail()) : 1);
    } while (tokens.length > 0 && tokens[0] !== '/' && tokens[0] !== ')');
    return unit;
  };
  const quotient = (): Unit => {
    let unit = tokens[0] === '/' ? ONE : product();
    while (tokens[0] === '/') {
      tokens.shift();
      unit = times(unit, product(), -1);
    }
    return unit;
  };
  if (!compound) return text.trim() === '' ? ONE : named(tokens[0] ?? fail());
  const unit = quotient();
  return tokens.length === 0 ? unit : fail();
}

/** A fit or a sweep reads the same few units thousands of times. */
const known = new Map<string, Unit>();
const MOST_KNOWN = 1000;

export function parseUnit(text: string, location?: InputLocation): Unit {
  const unit = known.get(text) ?? readUnit(text, location);
  if (known.size < MOST_KNOWN) known.set(text, unit);
  return unit;
}

/** Moves the decimal point in the digits, so that 100 nm is exactly the double nearest 1e-7. */
export function toSI(amount: number, { factor, decade, offset }: Unit): number {
  if (offset !== 0) return Number(((amount + offset) * factor).toFixed(12));
  if (!Number.isInteger(decade)) return amount * factor * 10 ** decade;
  const [digits, exponent] = amount.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + decade}`) * factor;
}
