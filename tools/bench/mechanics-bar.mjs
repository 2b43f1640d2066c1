// node mechanics-bar.mjs bem|fem TOLERANCE  prints, as JSON, what that family takes for the hanging bar.
import { solve } from '../../packages/core/dist/index.js';
import { problem, trueError } from './hanging-bar.mjs';

const [name, tolerance] = process.argv.slice(2);
const folder = { bem: 'bem-drbem-mrbem', fem: 'fem-wavelet' }[name];
const method = (await import(`../../packages/${folder}/dist/index.js`))[name];
const refusal = method.whyNot(problem);
if (refusal) console.log(JSON.stringify({ refusal }));
else {
  const { at, stats, converged } = await solve(problem, { method, tolerance: Number(tolerance) });
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ ...stats, converged, error: trueError(at), megabytes }));
}
