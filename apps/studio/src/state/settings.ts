// The choices that go with a problem.
import { computed, signal } from '@preact/signals';
import type { TraceAdjustment } from '@thermolag/inverse';

export interface Settings {
  readonly tab: 'curves' | 'map' | 'fit';
  /** Absent: the studio picks one. */
  readonly methods?: readonly string[];
  readonly tolerance: number;
  /** In seconds, for each method. */
  readonly budget: number;
  readonly timeColumn: number;
  readonly signalColumn: number;
  readonly timeUnit: string;
  readonly probe?: string;
  readonly field: string;
  readonly vary: readonly string[];
  readonly free: readonly TraceAdjustment[];
  readonly ranks: boolean;
}

export const DEFAULTS: Settings = {
  tab: 'curves',
  tolerance: 1e-3,
  budget: 30,
  timeColumn: 1,
  signalColumn: 2,
  timeUnit: '',
  field: 'T',
  vary: [],
  free: [],
  ranks: false,
};

export const settings = signal(DEFAULTS);

export const tolerance = computed(() => settings.value.tolerance);
export const budget = computed(() => settings.value.budget);

export function choose(changes: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changes };
}

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
