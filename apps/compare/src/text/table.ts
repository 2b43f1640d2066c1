/** Pads cells into columns. The last cell of a short row runs on over the columns that the row leaves empty. */
export function formatTable(rows: readonly (readonly string[])[], align: (column: number) => 'left' | 'right'): string {
  const runsOn = (row: readonly string[], column: number): boolean =>
    column === row.length - 1 && row.length < rows[0].length;
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => (runsOn(row, column) ? 0 : (row[column]?.length ?? 0)))),
  );
  const lines = rows.map((row) =>
    row.map((cell, column) =>
      align(column) === 'left' || runsOn(row, column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
    ),
  );
  return lines.map((cells) => cells.join('  ').trimEnd()).join('\n');
}

/** At most `limit` of the items, evenly spread, with the first and the last. */
export function thin<Item>(items: readonly Item[], limit: number): Item[] {
  if (items.length <= limit) return [...items];
  return Array.from({ length: limit }, (_, i) => items[Math.round((i * (items.length - 1)) / (limit - 1))]);
}
