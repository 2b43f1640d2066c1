// node boundary-cube.mjs steady|steps  prints, as JSON, what bem takes in a cube with 4,000 unknowns or more.
import { bem, general } from '../../packages/bem-drbem-mrbem/dist/index.js';
import { Equation } from '../../packages/bem-drbem-mrbem/dist/base/equation.js';
import { defineProblem } from '../../packages/core/dist/index.js';

let factorisations = 0;
const { factor } = Equation.prototype;
Equation.prototype.factor = function (...args) {
  factorisations++;
  return factor.apply(this, args);
};

const probe = [0.31, 0.47, 0.62];
const mode = probe.reduce((all, x) => all * Math.cos(Math.PI * x), 1);
const faces = ['x-min', 'x-max', 'y-min', 'y-max', 'z-min', 'z-max'];
const { definition, method, level, options, exact } = {
  steady: {
    definition: { boundaries: Object.fromEntries(faces.map((name) => [name, { temperature: '= exp(x) * cos(y)' }])) },
    method: bem,
    level: 0,
    options: { elements: 'quadratic', boundaryElements: 486 },
    exact: Math.exp(probe[0]) * Math.cos(probe[1]),
  },
  steps: {
    definition: { initial: { temperature: '= cos(pi * x) * cos(pi * y) * cos(pi * z)' }, time: { end: 0.1 } },
    method: general,
    level: 4,
    options: { step: 0.1 },
    exact: mode * Math.exp(-0.3 * Math.PI ** 2),
  },
}[process.argv[2]];
const problem = defineProblem({
  dimensionless: true,
  materials: { solid: { conductivity: 1, heatCapacity: 1 } },
  geometry: { shape: 'box', width: 1, height: 1, layers: [{ material: 'solid', thickness: 1 }] },
  output: { probes: { probe }, times: definition.time && [definition.time.end] },
  ...definition,
});

const run = { progress() {}, secondsLeft: () => Infinity };
const started = performance.now();
const { stats, at } = await method.solve(problem, { level, tolerance: 1e-3, options }, run);
const error = Math.abs(at(probe, problem.time?.end).T - exact);
const [seconds, megabytes] = [(performance.now() - started) / 1e3, (process.resourceUsage().maxRSS * 1024) / 1e6];
console.log(JSON.stringify({ ...stats, seconds, error, factorisations, megabytes }));
