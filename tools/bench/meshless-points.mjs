// node meshless-points.mjs COUNT  prints, as JSON, what pointset takes in a disc for that many points and far fewer.
import { defineProblem } from '../../packages/core/dist/index.js';
import { pointset } from '../../packages/meshless-mfs-bpm/dist/index.js';

const problem = defineProblem({
  dimensionless: true,
  materials: { solid: { conductivity: 1 } },
  geometry: { shape: 'outline', material: 'solid', outline: [{ name: 'rim', circle: { center: [0, 0], radius: 1 } }] },
  sources: [{ type: 'volume', power: '= exp(x)' }],
  boundaries: { rim: { convection: { coefficient: 2, ambient: 0 } } },
  output: { probes: { centre: [0, 0] } },
});

const run = { progress() {}, secondsLeft: () => Infinity };
const levels = [];
for (let level = 0; !(levels.at(-1)?.unknowns >= Number(process.argv[2])); level++) {
  const started = performance.now();
  const { stats } = await pointset.solve(problem, { level, tolerance: 1e-3, options: {} }, run);
  levels.push({ unknowns: stats.unknowns, seconds: (performance.now() - started) / 1e3 });
}
const large = levels.at(-1);
const small = levels.findLast(({ unknowns }) => unknowns <= large.unknowns / 10);
console.log(JSON.stringify({ small, large, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
