import type { ComplexVector } from '@thermolag/linalg';
import { times } from '../../base/dense.js';
import { solveLinear } from './linear.js';
import { Rows } from './rows.js';
import { fieldsOf, unknownsOf, type FrequencyResult, type FrequencyTask } from './task.js';

const zeros = (size: number): ComplexVector => ({ re: new Float64Array(size), im: new Float64Array(size) });

/** Assembles and solves the system of one frequency, and keeps nothing of it. `tick` is called often, and may throw. */
export function solveFrequency(task: FrequencyTask, tick?: () => void): FrequencyResult {
  const { medium, nodes, inner } = task.layout;
  const [count, size, form] = [fieldsOf(medium), unknownsOf(medium, nodes.length, inner.length), new Rows(task)];
  const [matrix, rhs] = [{ rows: size, columns: size, ...zeros(size * size) }, zeros(size)];
  [...nodes, ...(medium.isotropic ? [] : inner)].forEach((target, index) => {
    tick?.();
    form.write(target, index >= nodes.length);
    for (let k = 0, row = count * index; k < count; k++, row++) {
      for (const part of ['re', 'im'] as const) {
        matrix[part].set(form.rows[part].subarray(k * form.width, k * form.width + size), row * size);
        rhs[part][row] = -form.rows[part][k * form.width + size];
      }
      if (index >= nodes.length) matrix.re[row * (size + 1)] -= 1;
    }
  });
  const started = performance.now();
  const { solution, fellBack } = solveLinear(task.solver, matrix, rhs);
  const seconds = (performance.now() - started) / 1000;
  const first = count * nodes.length;
  if (!medium.isotropic)
    return { fields: { re: solution.re.slice(first), im: solution.im.slice(first) }, fellBack, seconds };
  const [fields, known] = [
    zeros(count * inner.length),
    [Float64Array.of(...solution.re, 1), Float64Array.of(...solution.im, 0)],
  ];
  inner.forEach((target, index) => {
    tick?.();
    form.write(target, true);
    const [re, im] = times([form.rows.re, form.rows.im], known, form.width);
    fields.re.set(re, count * index);
    fields.im.set(im, count * index);
  });
  return { fields, fellBack, seconds };
}
