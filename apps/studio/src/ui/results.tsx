// The three views of the results, under what must be known to read them.
import type { VNode } from 'preact';
import { opened } from '../state/document.js';
import { fault, sound } from '../state/reading.js';
import { cancel, covering, finished, isSolving, resume, runs } from '../state/runs.js';
import { choose, settings } from '../state/settings.js';
import { Curves } from './curves.js';
import { Fit } from './fit.js';
import { HeatMap } from './heat-map.js';

const TABS = [
  { id: 'curves', name: 'Curves', View: Curves },
  { id: 'map', name: 'Heat map', View: HeatMap },
  { id: 'fit', name: 'Fit', View: Fit },
] as const;

const ARROWS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: TABS.length - 1 };

function Tabs({ index }: { index: number }): VNode {
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (!ARROWS[key]) return;
    const { id } = TABS[(index + ARROWS[key]) % TABS.length];
    choose({ tab: id });
    document.getElementById(`tab-${id}`)?.focus();
  };
  return (
    <div role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
      {TABS.map(({ id, name }, i) => (
        <button
          id={`tab-${id}`}
          role="tab"
          aria-selected={i === index}
          aria-controls="view"
          tabIndex={i === index ? 0 : -1}
          onClick={() => choose({ tab: id })}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

function Activity(): VNode {
  if (isSolving.value) {
    return (
      <span class="row delayed">
        <span class="tag busy">solving</span>
        <button onClick={cancel}>Cancel</button>
      </span>
    );
  }
  if (runs.value.some(({ state }) => state === 'cancelled')) return <button onClick={resume}>Solve again</button>;
  // Many figures push the list of methods out of sight.
  const goToMethods = (): void => {
    const list = document.getElementById('methods');
    list?.focus();
    list?.scrollIntoView();
  };
  return (
    <button class="quiet" onClick={goToMethods}>
      Methods ↓
    </button>
  );
}

function Cautions(): VNode {
  const general = sound.value?.reading.warnings ?? [];
  const cautions = finished.value.flatMap(({ request: { method }, solved, fault: failure }) => [
    ...(failure ? [{ tone: 'bad', words: `${method} has no result. ${failure.message}` }] : []),
    ...(solved?.data.converged === false
      ? [{ tone: 'bad', words: `${solved.data.method} did not reach the tolerance.` }]
      : []),
    ...(solved?.data.warnings ?? [])
      .filter((words) => !general.includes(words))
      .map((words) => ({ tone: 'doubtful', words: `${method}: ${words}` })),
  ]);
  return (
    <div class="stack" role="status">
      {fault.value && (
        <p class="remark doubtful">
          The problem has a fault{fault.value.line ? ` in line ${fault.value.line} of ${fault.value.file}` : ''}.
          {sound.value && ' What is shown here is from before.'}
        </p>
      )}
      {cautions.map(({ tone, words }) => (
        <p class={`remark ${tone}`}>{words}</p>
      ))}
    </div>
  );
}

/** Why there is nothing to draw. */
function absence(): string | undefined {
  if (!sound.value) return fault.value ? undefined : 'Reading the problem…';
  if (covering.value.length === 0)
    return sound.value.reading.picked
      ? 'Tick a method that covers this problem.'
      : 'No method covers this problem. Each gives its reason below.';
  if (runs.value.some(({ solved }) => solved)) return undefined;
  if (isSolving.value) return `Solving… ${runs.value.find(({ progress }) => progress)?.progress ?? ''}`;
  return runs.value.some(({ state }) => state === 'cancelled') ? 'The solve was cancelled.' : undefined;
}

export function Results(): VNode {
  const index = Math.max(
    0,
    TABS.findIndex(({ id }) => id === settings.value.tab),
  );
  const { id, View } = TABS[index];
  const reason = id !== 'fit' && absence();
  return (
    <section class="card results" aria-label="Results">
      <div class="tabs">
        <Tabs index={index} />
        <Activity />
      </div>
      <Cautions />
      <div id="view" class="stack" role="tabpanel" aria-labelledby={`tab-${id}`}>
        {reason && <p class="empty">{reason}</p>}
        <View key={opened.value.id} />
      </div>
    </section>
  );
}
