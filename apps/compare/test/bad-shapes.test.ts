import { expect, test } from 'vitest';
import { workspace } from './program.js';

const HEAD = 'format: 1\nmaterials: { a: { conductivity: 1 } }\n';
const HELD = 'boundaries: { wall: { temperature: 300 K } }\n';
const SQUARE = `${HEAD}geometry:
  shape: outline
  material: a
  outline:
    - { name: wall, line: [[0, 0], [1, 0], [1, 1]] }
    - { name: lid, line: [[1, 1], [0, 1], [0, 0]] }
`;
const SLAB = `${HEAD}geometry: { shape: slab, layers: [{ material: a, thickness: 1 }] }\n`;

/** Four triangles around the middle of a square. The second is on line 17. */
const MESH = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 0.5 0.5 0\n$EndNodes
$Elements\n5\n1 1 2 7 1 1 2\n\n2 2 2 2 1 1 2 5\n3 2 2 2 1 2 3 5\n4 2 2 2 1 3 4 5\n5 2 2 2 1 4 1 5\n$EndElements\n`;
const meshed = (file) => `${HEAD}geometry: { shape: mesh, file: ${file}, material: a }\n${HELD}`;

const CASES = {
  open: [
    SQUARE.replace('[0, 0]] }', '[0, 0.1]] }') + HELD,
    /^open\.yaml:8: geometry\.outline\[1\]: .*"lid" ends.*Start/,
  ],
  crossing: [
    SQUARE.replace('[0, 1]', '[2, 0.2], [0.5, 0.3]') + HELD,
    /^crossing\.yaml:8: geometry\.outline\[1\]: .*"lid" crosses .*"wall" \(line 7\).*List/,
  ],
  hole: [
    `${SQUARE}  holes: [[{ circle: { center: [3, 3], radius: 1 } }]]\n${HELD}`,
    /^hole\.yaml:9: geometry\.holes\[0\]: .*outside.*Move/,
  ],
  name: [SQUARE + HELD.replace('wall', 'roof'), /^name\.yaml:9: boundaries\.roof: .*wall, lid/],
  floating: [`${SQUARE}boundaries: { wall: { heatFlux: 1 } }`, /^floating\.yaml:9: boundaries: .*nothing fixes.*Give/],
  vanishing: [
    `${SLAB}boundaries: { x-min: { convection: { coefficient: = x, ambient: 1 K } } }`,
    /^vanishing\.yaml:4: boundaries: .*nothing fixes/,
  ],
  inverted: [meshed('inverted.msh'), /^inverted\.msh:17: Element 3, a triangle, is inverted.*mesh again/],
  truncated: [meshed('truncated.msh'), /^truncated\.msh:18: .*truncated.*\$Elements.*Copy/],
  group: [meshed('whole.msh'), /^group\.yaml:4: boundaries\.wall: .*choices are: 7/],
};

const { thermolag } = workspace({
  ...Object.fromEntries(Object.entries(CASES).map(([name, [text]]) => [`${name}.yaml`, text])),
  'whole.msh': MESH,
  'inverted.msh': MESH.replace('0.5 0.5', '1.5 0.5'),
  'truncated.msh': MESH.slice(0, MESH.indexOf(' 3 4 5')),
});

test.each(Object.keys(CASES))('%s.yaml is bad input, told in one line', (name) => {
  const { status, stdout, stderr } = thermolag(`run ${name}.yaml`);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^error: .*\n$/)]);
  expect(stderr.slice('error: '.length)).toMatch(CASES[name][1]);
});
