import { parseProblem } from '@thermolag/core';
import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../src/progress.js';
import { timeAxis } from '../src/report/figure.js';
import { evenlySpaced, trace } from '../src/report/trace.js';
import { GOLD_FILM } from './program.js';

afterEach(() => vi.useRealTimers());

function progressOver(seconds, isTTY) {
  vi.useFakeTimers();
  const written = [];
  const line = new ProgressLine({ isTTY, write: (text) => written.push(text) });
  for (let elapsed = 0; elapsed < seconds; elapsed += 0.05) {
    vi.advanceTimersByTime(50);
    line.update({ method: 'fdm', level: 2, fraction: 0.5, errorEstimate: 0.01 });
  }
  line.clear();
  return written;
}

test('progress is silent on short work, one line on a terminal, and rare in a log', () => {
  expect(progressOver(0.5, true)).toEqual([]);
  expect(progressOver(5, true).join('')).toMatch(/^[^\n]*level 2, 50 %[^\n]*\[K$/);
  expect(progressOver(30, false)).toEqual(Array(3).fill(expect.stringMatching(/^fdm: .*\n$/)));
});

const tracing = { seeds: evenlySpaced(0, 1, 8), middle: (from, to) => (from + to) / 2, seconds: 1 };

test('a curve is sampled where it bends', () => {
  vi.useFakeTimers();
  const samples = trace((x) => [Math.exp(-1000 * x)], tracing);
  expect(samples.filter(({ at }) => at < 0.005).length).toBeGreaterThan(20);
  expect(samples.length).toBeLessThan(150);
});

test('sampling stops when its time is up', () => {
  vi.useFakeTimers();
  const taking = (milliseconds) => (x) => {
    vi.advanceTimersByTime(milliseconds);
    return [Math.sin(20 * x)];
  };
  expect(trace(taking(50), tracing)).toHaveLength(21);
  expect(trace(taking(500), tracing)).toBeUndefined();
});

test('the time axis is logarithmic only for times spread over decades', () => {
  const axisFor = (line) => timeAxis(parseProblem(GOLD_FILM.replace(/times: .*/, line)));
  expect(axisFor('')).toMatchObject({ title: 'time (ps)', log: false });
  expect(axisFor('times: [1 fs, 10 fs, 100 fs, 1 ps]').log).toBe(true);
});
