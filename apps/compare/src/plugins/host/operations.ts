// What a plugin's process does for the program.
import {
  problemFromData,
  solve,
  type FieldValues,
  type Point,
  type Problem,
  type Progress,
  type Solution,
  type Solver,
} from '@thermolag/core';
import { DOSES } from '@thermolag/core/internal';
import { PluginError } from '../../failure.js';
import { importModule } from '../../import-module.js';
import { lesionOf } from '../../lesion.js';
import { isUnusable, solversIn } from '../exports.js';
import type { Address, Description, Operations } from '../protocol.js';
import { blame, blameThrown, show, unlessMeant } from './blame.js';
import { mute } from './mute.js';
import { vetted } from './vetted.js';

/** In milliseconds: between reports of progress, for one batch of reads, and for timers that are left to fire. */
const PACE = { progress: 100, batch: 100, settling: 500 };

/** Whatever is not plain data would not cross to the program. */
const plain = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? Array.from(part as Float64Array) : part)));

function descriptionOf({ id, description, order, options, schemes, restore }: Solver): Description {
  const restores = typeof restore === 'function';
  const text = typeof description === 'string' ? description : undefined;
  return plain({ id, description: text, order, options, restores, schemes: schemes?.map(descriptionOf) });
}

/** Only a dose may overflow. A march that is repeated for the reading may find the budget spent, which is no fault. */
function readAt(solution: Solution, point: Point, time?: number, fields?: readonly string[]): FieldValues {
  let read: FieldValues;
  try {
    const values = solution.at(point, time);
    const names = fields?.filter((field) => field in values) ?? Object.keys(values);
    read = Object.fromEntries(names.map((field) => [field, values[field]]));
  } catch (error) {
    throw Object(error).kind === 'diverged' ? blameThrown('at', error) : unlessMeant('at', error);
  }
  const odd = Object.keys(read).find(
    (field) => !Number.isFinite(read[field]) && !(DOSES.has(field) && read[field] > 0),
  );
  if (odd === undefined) return read;
  const place = `[${point.map((x) => Number(x.toPrecision(4))).join(', ')}] m`;
  const when = time ? ` and t = ${Number(time.toPrecision(4))} s` : '';
  throw blame(`its at returned ${odd} = ${show(read[odd])} at ${place}${when}`);
}

export function createOperations(report: (progress: Progress) => void): Operations {
  const solvers = new Map<string, Solver>();
  const solved = new Map<number, { problem: Problem; solution: Solution }>();
  let problem: Problem;

  function solverAt({ id, restored }: Address): Solver {
    const solver = solvers.get(id);
    if (!solver) throw blame('its module exports other solvers each time that it is imported');
    try {
      return restored ? solver.restore!(restored.text, restored.file) : solver;
    } catch (error) {
      throw unlessMeant('restore', error);
    }
  }

  return {
    start() {},
    async load(path, isRepeat) {
      const unmute = isRepeat ? mute() : undefined;
      try {
        const entries = solversIn(await importModule(path));
        const enter = (solver: Solver): void => {
          solvers.set(solver.id, solver);
          solver.schemes?.forEach(enter);
        };
        for (const entry of entries) if (!isUnusable(entry)) enter(entry);
        return entries.map((entry) => (isUnusable(entry) ? entry : descriptionOf(entry)));
      } catch (error) {
        throw blameThrown('import', error);
      } finally {
        unmute?.();
      }
    },
    pose(data, changes) {
      problem = Object.assign(problemFromData(data), changes);
    },
    describe: (address) => descriptionOf(solverAt(address)),
    whyNot: (address) => vetted(solverAt(address)).whyNot(problem),
    async solve(address, settings, number) {
      let due = 0;
      const onProgress = (progress: Progress): void => {
        if (performance.now() < due) return;
        due = performance.now() + PACE.progress;
        report(plain(progress));
      };
      const solution = await solve(problem, { ...settings, method: vetted(solverAt(address)), onProgress });
      solved.set(number, { problem, solution });
      return { data: plain(solution.toJSON()), saves: solution.save !== undefined };
    },
    read(number, points, time, fields) {
      const deadline = performance.now() + PACE.batch;
      const values: FieldValues[] = [];
      do values.push(readAt(solved.get(number)!.solution, points[values.length], time, fields));
      while (values.length < points.length && performance.now() < deadline);
      return values;
    },
    lesion(number) {
      const { problem, solution } = solved.get(number)!;
      let fault: unknown;
      const at: Solution['at'] = (point, time) => {
        try {
          return readAt(solution, point, time);
        } catch (error) {
          if (error instanceof PluginError) fault = error;
          throw error;
        }
      };
      const derived = lesionOf(problem, { ...solution, at });
      if (fault) throw fault;
      return derived;
    },
    save(number) {
      try {
        return String(solved.get(number)!.solution.save?.());
      } catch (error) {
        throw blameThrown('save', error);
      }
    },
    forget: (number) => void solved.delete(number),
    settle: () =>
      new Promise((resolve) => {
        const timer = setTimeout(finish, PACE.settling).unref();
        function finish(): void {
          clearTimeout(timer);
          process.off('beforeExit', finish);
          resolve();
        }
        process.on('beforeExit', finish);
      }),
  };
}
