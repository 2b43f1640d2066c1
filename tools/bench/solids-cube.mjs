// node solids-cube.mjs KIND DEGREE LEVEL  prints, as JSON, what fem takes for Poisson's equation on a cube of such cells.
import { loadProblem, solve } from '../../packages/core/dist/index.js';
import { fem } from '../../packages/fem-wavelet/dist/index.js';

const [kind, degree, level] = process.argv.slice(2);

// Node 1 + x + 2y + 4z is the corner (x, y, z). Each face is cut from its lowest corner, and so is the cube.
const nodes = Array.from({ length: 8 }, (_, i) => `${i + 1} ${i & 1} ${(i >> 1) & 1} ${i >> 2}`);
const triangles = '137 175 248 286 126 165 348 387 124 143 568 587'.split(' ').map((corners) => [2, corners]);
const tetrahedra = '1248 1628 1438 1378 1568 1758'.split(' ').map((corners) => [4, corners]);
const elements = [...triangles, ...tetrahedra].map(([type, corners], i) =>
  [i + 1, type, 2, type, type, ...corners].join(' '),
);
const section = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}`].join('\n');
const mesh = [
  '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
  section('PhysicalNames', ['2 2 "skin"', '3 4 "cube"']),
  section('Nodes', nodes),
  section('Elements', elements),
].join('\n');

const square = [0, 1, 3, 2, 0].map((i) => [i & 1, i >> 1]);
const [geometry, faces] = {
  tetrahedra: [{ shape: 'mesh', file: 'cube.msh', material: 'solid' }, ['skin']],
  prisms: [
    { shape: 'extrusion', material: 'solid', height: 1, outline: [{ name: 'wall', line: square }] },
    ['wall', 'z-min', 'z-max'],
  ],
  hexahedra: [
    { shape: 'box', width: 1, height: 1, layers: [{ material: 'solid', thickness: 1 }] },
    ['x-min', 'x-max', 'y-min', 'y-max', 'z-min', 'z-max'],
  ],
}[kind];
const probe = [0.31, 0.47, 0.62];
const definition = {
  format: 1,
  dimensionless: true,
  materials: { solid: { conductivity: 1 } },
  geometry,
  sources: [{ type: 'volume', power: '= 3 * pi^2 * sin(pi * x) * sin(pi * y) * sin(pi * z)' }],
  boundaries: Object.fromEntries(faces.map((name) => [name, { temperature: 0 }])),
  output: { probes: { probe } },
};
const files = { 'cube.json': JSON.stringify(definition), 'cube.msh': `${mesh}\n` };
const problem = await loadProblem('cube.json', async (name) => files[name]);

const resolution = { level: Number(level), tolerance: 1e-3, options: { degree: Number(degree) } };
const { stats, probes } = await solve(problem, { method: fem, resolution, budget: 600 });
const error = Math.abs(probes.probe.T[0] - probe.reduce((all, x) => all * Math.sin(Math.PI * x), 1));
console.log(JSON.stringify({ ...stats, error, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
