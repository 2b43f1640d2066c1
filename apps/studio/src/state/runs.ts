// Keeps each chosen method solving the latest sound problem, in a worker of its own.
import { computed, effect, signal, untracked } from '@preact/signals';
import { Lane } from '../lane.js';
import type { Solved, SolveRequest } from '../worker/solve.js';
import type { Fault } from '../worker/tasks.js';
import { opened } from './document.js';
import { isUpToDate, sound } from './reading.js';
import { budget, settings, tolerance } from './settings.js';

export interface Run {
  readonly lane: Lane;
  readonly request: SolveRequest;
  readonly state: 'solving' | 'done' | 'cancelled';
  readonly progress?: string;
  /** Whether it has been solving for longer than the eye waits. */
  readonly isSlow?: boolean;
  /** Until the run is done, that of an earlier request. */
  readonly solved?: Solved;
  readonly fault?: Fault;
}

/** In milliseconds. */
const PATIENCE = 500;

/** By the id that was chosen. */
const runsById = signal<ReadonlyMap<string, Run>>(new Map());

export const chosen = computed<readonly string[]>(() => {
  const picked = sound.value?.reading.picked;
  return settings.value.methods ?? (picked ? [picked] : []);
});

/** Those of the chosen methods that cover the problem, in the order of the list. */
export const covering = computed(() =>
  (sound.value?.reading.methods ?? [])
    .filter(({ id, refusal }) => !refusal && chosen.value.includes(id))
    .map(({ id }) => id),
);

export const runs = computed(() => covering.value.flatMap((id) => runsById.value.get(id) ?? []));
export const isSolving = computed(() => runs.value.some(({ state }) => state === 'solving'));

/** The runs whose results are those of the text as it stands. */
export const finished = computed(() => (isUpToDate.value ? runs.value.filter(({ state }) => state === 'done') : []));

let requests = 0;

function store(id: string, run: Run): void {
  runsById.value = new Map(runsById.peek()).set(id, run);
}

async function start(asked: Omit<SolveRequest, 'key'>): Promise<void> {
  const { method } = asked;
  const request = { ...asked, key: ++requests };
  const { lane = new Lane(), solved } = runsById.peek().get(method) ?? {};
  const update = (ofLatest: Partial<Run>, ofOutdated: Partial<Run> = {}): void => {
    const run = runsById.peek().get(method);
    if (run?.lane === lane) store(method, { ...run, ...(run.request === request ? ofLatest : ofOutdated) });
  };
  store(method, { lane, request, state: 'solving', solved });
  setTimeout(() => update({ isSlow: true }), PATIENCE);
  lane.hurry();
  const answer = await lane.ask('solve', request, (progress) => update({ progress }));
  // While a slider moves every answer is outdated, and is drawn all the same.
  if (answer)
    update({ state: 'done', solved: answer.output, fault: answer.fault }, answer.output && { solved: answer.output });
}

function keepOnly(ids: readonly string[]): void {
  const all = [...runsById.peek()];
  for (const [id, { lane }] of all) if (!ids.includes(id)) lane.close();
  runsById.value = new Map(all.filter(([id]) => ids.includes(id)));
}

export function cancel(): void {
  for (const run of runs.peek().filter(({ state }) => state === 'solving')) {
    run.lane.cancel();
    store(run.request.method, { ...run, state: 'cancelled' });
  }
}

export function resume(): void {
  for (const { state, request } of runs.peek()) if (state === 'cancelled') void start(request);
}

export function startSolving(): void {
  opened.subscribe(() => keepOnly([]));
  effect(() => {
    const [ids, source] = [covering.value, sound.value?.source];
    const wanted = { tolerance: tolerance.value, budget: budget.value };
    untracked(() => {
      keepOnly(ids);
      for (const method of ids) {
        const { request } = runsById.peek().get(method) ?? {};
        const isSame =
          request?.source === source && request?.tolerance === wanted.tolerance && request.budget === wanted.budget;
        if (source && !isSame) void start({ ...wanted, source, method });
      }
    });
  });
}
