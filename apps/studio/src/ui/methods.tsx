// Every method: whether it is chosen, how it fared, or why it refuses.
import { trueError } from '@thermolag/benchmarks';
import { formatDuration, formatError } from '@thermolag/compare/src/text/numbers.js';
import { bestTruth } from '@thermolag/compare/src/truth.js';
import type { Solution, SolutionData } from '@thermolag/core';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { strokes } from '../state/overlay.js';
import { fault, sound } from '../state/reading.js';
import { chosen, finished, runs, type Run } from '../state/runs.js';
import { budget, choose, settings, toggled, tolerance } from '../state/settings.js';
import type { Method } from '../worker/read.js';
import { Check, Select, Swatch } from './controls.js';

const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8].map((value) => [value, formatError(value)] as const);
const BUDGETS = [
  [5, '5 s'],
  [30, '30 s'],
  [120, '2 min'],
  [1200, '20 min'],
] as const;

/** As in `thermolag compare`, which reads a solution's data alone to choose it. */
function referenceOf(done: readonly Run[]): SolutionData | undefined {
  return bestTruth(done.flatMap(({ solved }) => solved?.data ?? []) as Solution[])?.solution;
}

function Figures({ data }: { data: SolutionData }): VNode {
  const { method, converged, errorEstimate, stats } = data;
  const reference = referenceOf(finished.value);
  const isComparable = reference && reference.method !== method && reference.times.length === data.times.length;
  const difference = isComparable ? trueError({ ...reference, accuracy: 0 }, data) : undefined;
  // Each of the two may be off by the tolerance.
  const disagrees = converged && difference !== undefined && difference > 2 * tolerance.value;
  return (
    <>
      <span class={`tag ${converged && !disagrees ? 'good' : 'bad'}`}>
        {disagrees ? 'disagrees' : converged ? 'converged' : 'not converged'}
      </span>
      <span>
        estimated error <b>{formatError(errorEstimate)}</b>
      </span>
      {difference !== undefined && (
        <span>
          differs from {reference?.method} by <b>{formatError(difference)}</b>
        </span>
      )}
      <span class="note">
        {method}, {stats.unknowns} unknowns, {formatDuration(stats.seconds)}
      </span>
    </>
  );
}

function Outcome({ method: { refusal, description }, run }: { method: Method; run?: Run }): VNode {
  const tagged = (tag: string, tone: string, words?: string): VNode => (
    <>
      <span class={`tag ${tone}`}>{tag}</span>
      <span class="note words">{words}</span>
    </>
  );
  if (refusal) return tagged('refused', '', refusal);
  if (!run) return <span class="note words">{description}</span>;
  if (run.state === 'solving') return tagged('solving', 'busy', run.progress);
  if (run.state === 'cancelled') return tagged('cancelled', 'doubtful');
  if (fault.value) return tagged('outdated', 'doubtful');
  if (run.solved) return <Figures data={run.solved.data} />;
  return tagged(run.fault?.status.replace('-', ' ') ?? 'failed', 'bad', run.fault?.message);
}

export function Methods(): VNode | null {
  const [showsSchemes, setShowsSchemes] = useState(false);
  if (!sound.value) return null;
  const isPicked = settings.value.methods === undefined;
  const listed = sound.value.reading.methods.filter(
    ({ id }) => showsSchemes || !id.includes('/') || chosen.value.includes(id),
  );
  return (
    <section id="methods" tabIndex={-1} class="card methods" aria-label="Methods">
      <div class="heading">
        <h2>Methods</h2>
        <span class="gap" />
        <Select
          label="Tolerance"
          value={tolerance.value}
          options={TOLERANCES}
          onChange={(value) => choose({ tolerance: value })}
        />
        <Select label="Budget" value={budget.value} options={BUDGETS} onChange={(value) => choose({ budget: value })} />
      </div>
      <ul>
        {listed.map((method) => {
          const { id, refusal } = method;
          const isChosen = chosen.value.includes(id);
          return (
            <li key={id} class={id.includes('/') ? 'scheme' : ''}>
              <Check
                checked={isChosen}
                disabled={Boolean(refusal) && !isChosen}
                onChange={() => choose({ methods: toggled(chosen.value, id) })}
              >
                <b>{id}</b>
                <Swatch stroke={strokes.value.find((stroke) => stroke.method === id)} />
              </Check>
              <div class="outcome">
                <Outcome method={method} run={runs.value.find(({ request }) => request.method === id)} />
              </div>
            </li>
          );
        })}
      </ul>
      <div class="row">
        <Check checked={isPicked} onChange={() => choose({ methods: isPicked ? chosen.value : undefined })}>
          Pick one for me
        </Check>
        <Check checked={showsSchemes} onChange={() => setShowsSchemes(!showsSchemes)}>
          List every scheme
        </Check>
      </div>
      <p class="note">Errors and the tolerance are relative to each field's largest change at the probes.</p>
    </section>
  );
}
