import { InputError } from '../../errors.js';

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Splits at spaces, keeping a unit in brackets with the heading before it. */
function splitAtSpaces(text: string): string[] {
  return text.match(/[^\s[(]+(?:\s*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)))?/g) ?? [];
}

/**
 * The rows that are neither blank nor # comments. Where commas do not separate the columns, they are decimal. The row
 * `sampled`, by default the last, shows what separates them.
 */
export async function parseCsv(text: string, file: string, sampled = -1): Promise<CsvRow[]> {
  const { default: papa } = await import('papaparse');
  const lines = text
    .split(/\r\n?|\n/)
    .map((content, i) => ({ line: i + 1, content: content.trim() }))
    .filter(({ content }) => !/^(#|[\s,;]*$)/.test(content));
  const sample = lines.at(sampled)?.content ?? '';
  const delimiter = [';', '\t', ','].find((sign) => sample.includes(sign));
  return lines.map(({ line, content }) => {
    if (delimiter === undefined) return { line, cells: splitAtSpaces(content) };
    const { data, errors } = papa.parse<string[]>(content, { delimiter });
    if (errors.length > 0) throw new InputError(`${errors[0].message}.`, 'Check the quotes.', { file, line });
    const cells = data[0].map((cell) => cell.trim());
    if (cells.at(-1) === '' && cells.length > 2) cells.pop();
    return { line, cells: delimiter === ',' ? cells : cells.map((cell) => cell.replace(/^([+-]?\d+),(\d)/, '$1.$2')) };
  });
}
