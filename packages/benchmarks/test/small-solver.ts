// Finite volumes with backward Euler for Fourier's law in a slab, and the faults that can be built into it.
import type { Solver } from '@thermolag/core';
import { createState, envelopeOf, uncovered } from '@thermolag/core/toolkit';

export interface Faults {
  /** Reads the pulse at the end of each step, where it should integrate over the step. */
  samplesPulse?: boolean;
  firstPulseOnly?: boolean;
  /** Starts Beer-Lambert absorption afresh in each layer. */
  restartsLight?: boolean;
  /** Takes a flux lag for a poorer conductor. */
  misreadsLag?: boolean;
  /** Added to a held temperature, in K. */
  heldOffset?: number;
  /** Scales the source by the number of output times. */
  countsOutputs?: boolean;
}

const FEATURES = ['slab', 'layers', 'transient', 'beerLambert', 'pulse', 'heldBoundary', 'initialProfile'];

function meshOf(problem, cells, faults) {
  const [laser] = problem.sources;
  const x = [0];
  const [mass, conductance, light] = [[0], [], [0]];
  for (const { from, to, material } of problem.geometry.layers) {
    const passing = (depth) =>
      laser ? Math.exp(-(depth - (faults.restartsLight ? from : 0)) / laser.absorption.depth) : 0;
    const h = (to - from) / cells;
    for (let i = 0; i < cells; i++) {
      const left = from + i * h;
      x.push(left + h);
      conductance.push(material.conductivity[0].constant / h / (material.lag.flux.length ? 2 : 1));
      mass.push((material.heatCapacity.constant * h) / 2);
      mass[mass.length - 2] += mass.at(-1);
      light[light.length - 1] += passing(left) - passing(left + h / 2);
      light.push(passing(left + h / 2) - passing(left + h));
    }
  }
  return { x, mass, conductance, light };
}

/** The fluence that arrives between two times. */
function fluenceOf(problem, faults) {
  const [laser] = problem.sources;
  if (!laser) return () => 0;
  const { at, integral, area } = envelopeOf(
    faults.firstPulseOnly ? { ...laser.pulse, count: 1 } : laser.pulse,
    problem.time.end,
  );
  const bias = faults.countsOutputs ? 1 + 0.1 * problem.output.times.length : 1;
  const peak = (bias * laser.strength.constant * (1 - laser.reflectivity.constant)) / area;
  return (from, to) => peak * (faults.samplesPulse ? at(to) * (to - from) : integral(to) - integral(from));
}

function advance(T, { mass, conductance, light }, dt, fluence, held) {
  const link = (i) => dt * (conductance[i] ?? 0);
  const diagonal = mass.map((m, i) => m + link(i - 1) + link(i));
  const next = T.map((value, i) => mass[i] * value + fluence * light[i]);
  if (held !== undefined) [diagonal[0], next[0]] = [1e30 * diagonal[0], 1e30 * diagonal[0] * held];
  for (let i = 1; i < T.length; i++) {
    diagonal[i] -= link(i - 1) ** 2 / diagonal[i - 1];
    next[i] += (link(i - 1) * next[i - 1]) / diagonal[i - 1];
  }
  for (let i = T.length - 1; i >= 0; i--) next[i] = (next[i] + link(i) * (next[i + 1] ?? 0)) / diagonal[i];
  return next;
}

export function smallSolver(faults: Faults = {}): Solver {
  return {
    id: 'small',
    interfaceVersion: 1,
    order: { space: 2, time: 1 },
    options: {
      cells: { description: 'per layer', type: 'count', fixesResolution: true },
      step: { description: 'the time step', type: { unit: 's' }, fixesResolution: true },
    },
    whyNot: (problem) => uncovered(problem, faults.misreadsLag ? [...FEATURES, 'lag'] : FEATURES),
    solve(problem, { level, options }, run) {
      const mesh = meshOf(problem, (options.cells ?? 8) * 2 ** level, faults);
      const fluence = fluenceOf(problem, faults);
      const held = problem.boundaries['x-min']?.temperature.constant;
      const states = new Map();
      let T = mesh.x.map((x) => problem.initial.temperature.at(createState({ x })));
      let [time, steps] = [0, 0];
      for (const stop of problem.output.times) {
        const count = (options.step ? Math.round((stop - time) / options.step) : 16) * 4 ** level;
        const dt = (stop - time) / count;
        for (let n = 0; n < count; n++, steps++) {
          T = advance(
            T,
            mesh,
            dt,
            fluence(time + n * dt, time + (n + 1) * dt),
            held && held + (faults.heldOffset ?? 0),
          );
          run.progress((time + n * dt) / problem.time.end);
        }
        states.set((time = stop), T);
      }
      const at = ([x], when) => {
        const i = Math.max(1, mesh.x.findLastIndex((node, j) => node < x && j < mesh.x.length - 1) + 1);
        const share = (x - mesh.x[i - 1]) / (mesh.x[i] - mesh.x[i - 1]);
        return { T: states.get(when)[i - 1] * (1 - share) + states.get(when)[i] * share };
      };
      return { at, stats: { unknowns: T.length, steps } };
    },
  };
}

/** Solves on one level and vouches for the result, so that no refinement can expose its faults. */
export function overconfident(solver: Solver): Solver {
  const solve = (problem, resolution, run) => solver.solve(problem, { ...resolution, level: 1 }, run);
  return { ...solver, solve: (...input) => ({ ...solve(...input), errorEstimate: 1e-9 }) };
}
