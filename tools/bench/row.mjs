// A row is { work, ours, peer, ratio, target, met, note }: all text but `met`, which is undefined for a skipped row.

export const milliseconds = (seconds) => `${Number((seconds * 1e3).toPrecision(3))} ms`;

/** A row for work that must be `target` times as fast as the peer's. Without `peerSeconds` it is skipped. */
export function speedRow({ work, seconds, peer, peerSeconds, target, note }) {
  const row = { work, ours: milliseconds(seconds), target: `${target}x`, note };
  if (peerSeconds === undefined) return row;
  const ratio = peerSeconds / seconds;
  return {
    ...row,
    peer: `${milliseconds(peerSeconds)} ${peer}`,
    ratio: `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`,
    met: ratio >= target,
  };
}

export function formatTable(rows) {
  const columns = ['work', 'ours', 'peer', 'ratio', 'target'];
  const verdict = ({ met }) => (met === undefined ? 'skipped' : met ? 'met' : 'NOT MET');
  const lines = [
    [...columns, 'result'],
    ...rows.map((row) => [...columns.map((key) => row[key] ?? '-'), verdict(row)]),
  ];
  const widths = columns.map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  const table = lines.map((cells) => cells.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join('  '));
  const notes = rows.filter((row) => row.note).map((row) => `${row.work}: ${row.note}`);
  return [...table, '', ...notes].join('\n').trimEnd();
}
