// Finds the parameters' numbers in a problem's text, so that a slider changes those characters and no others.
import { isMap, isScalar, parseDocument } from 'yaml';

interface Place {
  readonly from: number;
  readonly to: number;
  readonly amount: number;
  readonly hasRange: boolean;
}

export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

const NUMBER = /^(["']?\s*)([+−-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/i;

/** Of the parameters that are written as numbers. */
export function parameterPlaces(text: string): Map<string, Place> {
  const parameters = parseDocument(text).get('parameters');
  const places = new Map<string, Place>();
  for (const { key, value } of isMap(parameters) ? parameters.items : []) {
    const node = isMap(value) ? value.get('value', true) : value;
    if (!isScalar(key) || !isScalar(node) || !node.range) continue;
    const [, quote, digits] = NUMBER.exec(text.slice(node.range[0], node.range[1])) ?? [];
    const amount = Number(digits?.replace('−', '-'));
    if (!Number.isFinite(amount)) continue;
    const from = node.range[0] + quote.length;
    places.set(String(key.value), {
      from,
      to: from + digits.length,
      amount,
      hasRange: isMap(value) && value.has('range'),
    });
  }
  return places;
}

export function formatAmount(amount: number): string {
  const isPlain = amount === 0 || (Math.abs(amount) >= 1e-4 && Math.abs(amount) < 1e6);
  return isPlain ? String(amount) : amount.toExponential().replace('e+', 'e');
}

/** Each amount is in the unit that follows it in the text. */
export function changesFor(text: string, amounts: Readonly<Record<string, number>>): TextChange[] {
  return [...parameterPlaces(text)]
    .filter(([name]) => Object.hasOwn(amounts, name))
    .map(([name, { from, to }]) => ({ from, to, insert: formatAmount(amounts[name]) }));
}

/** The changes are in order. */
export function withChanges(text: string, changes: readonly TextChange[]): string {
  return changes.reduceRight((whole, { from, to, insert }) => whole.slice(0, from) + insert + whole.slice(to), text);
}
