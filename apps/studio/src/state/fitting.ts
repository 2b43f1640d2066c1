// The fit of the problem to the trace, in a worker of its own.
import { computed, signal } from '@preact/signals';
import { Lane } from '../lane.js';
import type { FitRequest, Fitted, TraceRequest } from '../worker/fit.js';
import type { Answer } from '../worker/tasks.js';
import { opened, trace } from './document.js';
import { sound } from './reading.js';
import { covering, runs } from './runs.js';
import { settings } from './settings.js';

/** The default of `thermolag fit`. A looser one would blur the derivatives. */
const LOOSEST = 1e-4;

const lane = new Lane();

export const fitting = signal<
  { readonly request: FitRequest; readonly progress?: string; readonly answer?: Answer<Fitted> } | undefined
>(undefined);

const probe = computed(() => {
  const probes = sound.value?.reading.probes ?? [];
  return probes.find((name) => name === settings.value.probe) ?? probes[0];
});

/** What the chosen probe can read. */
export const fields = computed(() => {
  const data = runs.value.find(({ solved }) => solved)?.solved?.data;
  return [...new Set(['T', settings.value.field, ...Object.keys({ ...data?.probes[probe.value], ...data?.series })])];
});

export const traceRequest = computed((): TraceRequest | undefined => {
  const { timeColumn, signalColumn, timeUnit, field } = settings.value;
  if (!sound.value || !trace.value) return undefined;
  const columns = [timeColumn, signalColumn] as const;
  return { source: sound.value.source, table: trace.value, columns, timeUnit, probe: probe.value, field };
});

export const fitRequest = computed((): FitRequest | undefined => {
  const { vary, free, ranks, tolerance } = settings.value;
  const [method] = covering.value;
  if (!traceRequest.value || !method) return undefined;
  const varied = sound.value?.reading.parameters.filter(({ name, isFree }) => isFree && vary.includes(name)) ?? [];
  const names = varied.map(({ name }) => name);
  return { ...traceRequest.value, vary: names, free, ranks, method, tolerance: Math.min(tolerance, LOOSEST) };
});

export async function startFit(request: FitRequest): Promise<void> {
  fitting.value = { request };
  const answer = await lane.ask('fit', request, (progress) => (fitting.value = { request, progress }));
  if (answer) fitting.value = { request, answer };
}

export function dropFit(): void {
  lane.cancel();
  fitting.value = undefined;
}

opened.subscribe(dropFit);
trace.subscribe(dropFit);
