import type { VNode } from 'preact';
import { downloadResults } from '../download.js';
import { drawnRuns, figures, labelOf, pinned } from '../state/overlay.js';
import { isUpToDate } from '../state/reading.js';
import { finished, isSolving } from '../state/runs.js';
import { Table } from './controls.js';
import { PlotView } from './figure.js';

function Lesions(): VNode | null {
  const having = finished.value.flatMap((run) =>
    run.solved?.lesion ? { ...run.solved.lesion, name: labelOf(run.solved.data.method, run) } : [],
  );
  if (having.length === 0) return null;
  const [{ headings, note }] = having;
  const rows = having.flatMap(({ rows: own, name }) => own.map(([first, ...cells]) => [`${first}, ${name}`, ...cells]));
  return (
    <figure>
      <h3>Lesion</h3>
      <Table rows={[headings, ...rows]} />
      <figcaption>{note}</figcaption>
    </figure>
  );
}

export function Curves(): VNode {
  const first = finished.value.find(({ solved }) => solved);
  const isOutdated = !isUpToDate.value || drawnRuns.value.some(({ state }) => state === 'solving') || !first;
  const isReady = first && !isSolving.value;
  return (
    <>
      {figures.value.map((plot) => (
        <PlotView key={plot.name} plot={plot} isOutdated={isOutdated} />
      ))}
      <Lesions />
      {figures.value.length > 0 && (
        <div class="row">
          <button
            title="Keep these curves in grey, to see a change against them"
            disabled={!first && !pinned.value}
            onClick={() => (pinned.value = pinned.value ? undefined : first)}
          >
            {pinned.value ? 'Unpin curves' : 'Pin curves'}
          </button>
          <span class="gap" />
          <button disabled={!isReady} onClick={() => downloadResults('csv')}>
            Download CSV
          </button>
          <button disabled={!isReady} onClick={() => downloadResults('json')}>
            Download JSON
          </button>
        </div>
      )}
    </>
  );
}
