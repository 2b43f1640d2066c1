// Reads the values that --vary gives one parameter.
import { InputError, type Problem } from '@thermolag/core';
import { checkName, splitQuantity, unitIn } from '@thermolag/core/internal';
import { ValueReader, type Variable } from './variable.js';

export const MOST_POINTS = 1_000_000;

/** Over the range of a parameter that is only named. */
const DEFAULT_COUNT = '5';

export interface GridAxis extends Variable {
  readonly values: readonly number[];
}

/** A unit on the last value holds for those that have none. A mixture of any other kind is more likely a slip than SI. */
function withUnits(texts: readonly string[], key: string): string[] {
  const readings = texts.map((text) => splitQuantity(text, { key }));
  const last = unitIn(texts[texts.length - 1]);
  const bare = readings.find(({ unit, amount }) => !unit && amount !== 0);
  if (!last && bare && readings.some(({ unit }) => unit))
    throw new InputError(
      `"${bare.text}" has no unit, and other values have one.`,
      'Give the last value a unit, or each.',
      { key },
    );
  return readings.map(({ text, unit }) => (unit ? text : `${text} ${last}`.trim()));
}

/** Both ends, and between them even steps or even ratios, without round-off in the last digits. */
function spaced(
  [from, to]: readonly number[],
  [countText, spacing, ...rest]: readonly string[],
  key: string,
): number[] {
  const count = Number(countText);
  const fail = (fault: string, remedy: string): never => {
    throw new InputError(fault, remedy, { key });
  };
  if (!(Number.isInteger(count) && count >= 2) || rest.length > 0 || (spacing ?? 'log') !== 'log')
    fail(
      'This is not FROM:TO:COUNT or FROM:TO:COUNT:log.',
      'COUNT is the number of values, 2 or more, as in 1ps:9ps:5.',
    );
  if (count > MOST_POINTS) fail(`A sweep has at most ${MOST_POINTS} points.`, 'Give fewer values.');
  if (from === to) fail('Its two ends are equal.', 'Give different ends, or a single value.');
  if (spacing && !(from > 0 && to > 0))
    fail('Logarithmic steps need positive ends.', 'Raise them, or leave out ":log".');
  const roundOff = spacing ? 0 : 1e-15 * Math.max(Math.abs(from), Math.abs(to));
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const part = i / (count - 1);
    const value = spacing ? from * (to / from) ** part : from + (to - from) * part;
    return Math.abs(value) < roundOff ? 0 : Number(value.toPrecision(14));
  });
}

function readAxis(problem: Problem, name: string, text = `range:${DEFAULT_COUNT}`): GridAxis {
  checkName(name, Object.keys(problem.parameters), 'parameter', '--vary');
  const key = `--vary ${name}`;
  const reader = new ValueReader(problem, name);
  const read = (texts: readonly string[]): number[] => withUnits(texts, key).map((one) => reader.read(one, { key }));
  const parts = text.split(':').map((part) => part.trim());
  const overRange = (): number[] => {
    const { range } = problem.parameters[name];
    if (range) return spaced(range, parts.slice(1), key);
    throw new InputError('The file gives it no range.', `Give values, as ${name}=A,B,C or ${name}=FROM:TO:COUNT.`, {
      key,
    });
  };
  const values =
    parts[0] === 'range'
      ? overRange()
      : parts.length > 1
        ? spaced(read(parts.slice(0, 2)), parts.slice(2), key)
        : read(text.split(','));
  return { ...reader.variable, values };
}

/** From one --vary: `name=values`, or names alone, separated by commas. */
export function readAxes(problem: Problem, text: string): GridAxis[] {
  const sign = text.indexOf('=');
  if (sign < 0) return text.split(',').map((name) => readAxis(problem, name.trim()));
  return [readAxis(problem, text.slice(0, sign).trim(), text.slice(sign + 1))];
}
