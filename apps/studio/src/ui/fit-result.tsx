import type { VNode } from 'preact';
import { download } from '../download.js';
import { changesFor, withChanges } from '../parameter-text.js';
import { setAmounts, text } from '../state/editor.js';
import { fitRequest } from '../state/fitting.js';
import type { FitRequest, Fitted } from '../worker/fit.js';
import { Table } from './controls.js';
import { PlotView } from './figure.js';
import { inFormWords } from './fit-form.js';

/** Of a value that is written into the problem. */
const DIGITS = 6;

const formOf = (request?: FitRequest): string => JSON.stringify({ ...request, source: undefined, table: undefined });

export function FitResult({ request, fitted }: { request: FitRequest; fitted: Fitted }): VNode {
  const { converged, status, tables, notes, warnings, figures, csv, json } = fitted;
  const amounts = Object.fromEntries(
    Object.entries(fitted.amounts).map(([name, amount]) => [name, Number(amount.toPrecision(DIGITS))]),
  );
  const started = request.source.text;
  const applied = withChanges(started, changesFor(started, amounts));
  const isSameProblem =
    [started, applied].includes(text.value) && request.source.files === fitRequest.value?.source.files;
  const isCurrent = isSameProblem && formOf(request) === formOf(fitRequest.value);
  const [values, ...otherTables] = tables;
  const [curves, ...otherFigures] = figures;
  return (
    <>
      {!isCurrent && <p class="remark doubtful">The problem or the settings have changed since this fit.</p>}
      <p class={`remark ${converged ? 'good' : 'bad'}`} role="status">
        {status}
      </p>
      {warnings.map((warning) => (
        <p class="remark doubtful">{inFormWords(warning)}</p>
      ))}
      <Table rows={values} />
      <div class="row">
        <button disabled={text.value !== started || applied === started} onClick={() => setAmounts(amounts)}>
          {text.value === applied ? 'The problem has these values' : 'Write these values into the problem'}
        </button>
        <span class="gap" />
        <button onClick={() => download('fit.csv', csv)}>Download CSV</button>
        <button onClick={() => download('fit.json', json)}>Download JSON</button>
      </div>
      <PlotView plot={curves} />
      {otherTables.map((rows) => (
        <Table rows={rows} />
      ))}
      {notes.map((note) => (
        <p class="note">{note}</p>
      ))}
      {otherFigures.map((plot) => (
        <PlotView plot={plot} isLow />
      ))}
    </>
  );
}
