// How the trace is read, and what is fitted to it.
import type { VNode } from 'preact';
import { fields, traceRequest } from '../state/fitting.js';
import { choose, settings, toggled } from '../state/settings.js';
import type { Reading } from '../worker/read.js';
import { Check, Select } from './controls.js';

const TIME_UNITS = [
  ['', 'as in the heading, or s'],
  ...['min', 's', 'ms', 'us', 'ns', 'ps', 'fs'].map((unit) => [unit, unit] as const),
] as const;

const ADJUSTMENTS = [
  ['amplitude', 'amplitude'],
  ['baseline', 'baseline'],
  ['timeZero', 'time zero'],
] as const;

const FLAGS: Readonly<Record<string, string>> = {
  '--columns': 'the columns',
  '--time-unit': 'the time unit',
  '--probe': 'Probe',
  '--field': 'Field',
  '--vary': 'Find',
  '--normalize': 'amplitude and baseline',
};

/** A message names the flags of the command line, for which this form has controls. */
export const inFormWords = (message: string): string => message.replace(/--[a-z-]+/g, (flag) => FLAGS[flag] ?? flag);

function Column({ label, name }: { label: string; name: 'timeColumn' | 'signalColumn' }): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        min="1"
        value={settings.value[name]}
        onInput={({ currentTarget: { valueAsNumber } }) => valueAsNumber >= 1 && choose({ [name]: valueAsNumber })}
      />
    </label>
  );
}

export function FitForm({ reading }: { reading: Reading }): VNode {
  const { timeUnit, field, vary, free, ranks } = settings.value;
  const parameters = reading.parameters.filter(({ isFree }) => isFree);
  const named = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);
  return (
    <>
      <div class="row form">
        <Column label="Time column" name="timeColumn" />
        <Column label="Signal column" name="signalColumn" />
        <Select<string>
          label="Time unit"
          value={timeUnit}
          options={TIME_UNITS}
          onChange={(value) => choose({ timeUnit: value })}
        />
        <Select
          label="Probe"
          value={traceRequest.value?.probe}
          options={named(reading.probes)}
          onChange={(probe) => choose({ probe })}
        />
        <Select
          label="Field"
          value={field}
          options={named(fields.value)}
          onChange={(value) => choose({ field: value })}
        />
      </div>
      <div class="row groups">
        <fieldset>
          <legend>Find</legend>
          {parameters.length === 0 && (
            <span class="note">The problem has no parameters. Name the values to find under “parameters”.</span>
          )}
          {parameters.map(({ name }) => (
            <Check checked={vary.includes(name)} onChange={() => choose({ vary: toggled(vary, name) })}>
              {name}
            </Check>
          ))}
        </fieldset>
        <fieldset>
          <legend>Also adjust the trace's</legend>
          {ADJUSTMENTS.map(([key, name]) => (
            <Check checked={free.includes(key)} onChange={() => choose({ free: toggled(free, key) })}>
              {name}
            </Check>
          ))}
        </fieldset>
        <fieldset>
          <legend>Rank</legend>
          <Check checked={ranks} onChange={() => choose({ ranks: !ranks })}>
            Fourier, Cattaneo and two lags
          </Check>
        </fieldset>
      </div>
    </>
  );
}
