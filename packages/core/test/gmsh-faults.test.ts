import { InputError } from '@thermolag/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fixture, handWritten, load, meshOf, textOf } from './gmsh-fixtures.js';
import { edit } from './problem-fixtures.js';

// The nodes are on lines 6 to 9, and the elements on lines 13 and 14.
const CORNERS = '0 0 0, 1 0 0, 1 1 0, 0 1 0';
const HALVES = '2 1 1 2 3, 2 1 1 3 4';
const SQUARE = handWritten(CORNERS, HALVES);
const TETRAHEDRON = '0 0 0, 1 0 0, 0 1 0, 0 0 1';

describe('a faulty file', () => {
  test.each([
    ['', /^a\.msh:1: This is not a Gmsh mesh/],
    ['Point(1) = {0, 0, 0};\n', /^a\.msh:1: This is not a Gmsh mesh/],
    ['$NOD\n0\n', /^a\.msh:1: Version 1 /],
    [edit(SQUARE, '2.2', '4'), /^a\.msh:2: Version 4 .*4\.1 or 2\.2/],
    [SQUARE.slice(0, -16), /^a\.msh:14: The file is truncated: it ends within \$Elements/],
    [SQUARE.slice(0, SQUARE.indexOf('$Elements')), /^a\.msh:10: The file ends without \$Elements/],
    [edit(SQUARE, '3 1 1 0', '3 1 1,5 0'), /^a\.msh:8: .*"1,5" in place of a finite number/],
    [edit(SQUARE, '3 1 1 0', '3 1 1'), /^a\.msh:8: .*too few numbers/],
    [edit(SQUARE, '1 1 2 3', '1 1 2 3 4'), /^a\.msh:13: .*too many numbers/],
    [edit(SQUARE, '$Elements\n2', '$Elements\n1'), /^a\.msh:14: .*in place of \$EndElements/],
    [edit(SQUARE, '3 1 1 0', '2 1 1 0'), /^a\.msh:8: Node 2 is defined twice/],
    [edit(SQUARE, '1 3 4', '1 3 9'), /^a\.msh:14: Element 2 uses node 9/],
    [handWritten(CORNERS, '7 1 1 2 3 4 5'), /^a\.msh:13: Pyramids/],
    [handWritten(CORNERS, '21 1 1 2 3'), /^a\.msh:13: .*order 3 or higher/],
    [handWritten(CORNERS, '1 1 1 2'), /^a\.msh: .*no elements of a surface or a volume/],
    [handWritten(TETRAHEDRON, HALVES), /^a\.msh:9: .*constant z, but node 4 has z = 1/],
    [fixture('plane-41-binary').subarray(0, 2000), /^a\.msh: byte 1999: .*truncated: it ends within \$Nodes/],
  ])('is refused with its place (%#)', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });

  const names = fc.constantFrom('plane-22', 'plane-22-binary', 'plane-41', 'plane-41-binary');

  test('that is cut anywhere is refused', async () => {
    const property = fc.asyncProperty(names, fc.nat(), async (name, place) => {
      const bytes = fixture(name);
      await expect(load(bytes.subarray(0, place % (bytes.length - 1)))).rejects.toBeInstanceOf(InputError);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('with any byte changed is refused, or gives a finite mesh', async () => {
    const property = fc.asyncProperty(names, fc.nat(), fc.nat(255), async (name, place, byte) => {
      const bytes = fixture(name);
      const outcome = await load(bytes.with(place % bytes.length, byte)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(meshOf(outcome).vertices.flat().every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('a faulty mesh', () => {
  test.each([
    [`${CORNERS}, 2 0 0`, `${HALVES}, 2 1 2 3 5`, /^a\.msh:16: Element 3, a triangle, is inverted\./],
    [TETRAHEDRON, '4 1 1 3 2 4', /^a\.msh:13: Element 1, a tetrahedron, is inverted\./],
    [CORNERS, '3 1 1 2 4 3', /Element 1, a quadrilateral, is inverted in part/],
    ['0 0 0, 1 0 0, 0 1 0, 0.5 0.6 0, 0.5 0.5 0, 0 0.5 0', '9 1 1 2 3 4 5 6', /inverted in part/],
    ['0 0 0, 1 1 0, 3 3 0', '2 1 1 2 3', /Element 1, a triangle, is degenerate/],
    [CORNERS, '3 1 1 2 3 3', /Element 1, a quadrilateral, is degenerate/],
    [`${CORNERS}, 1 1 0`, '2 1 1 2 3, 2 1 1 5 4', /^a\.msh:10: Nodes 3 and 5 are duplicates.*Coherence/],
    [CORNERS, '2 1 1 2 3, 2 2 2 1 4', /^a\.msh:14: .*does not conform: element 2 overlaps element 1/],
    [`${CORNERS}, 0 2 0`, `${HALVES}, 2 1 1 3 5`, /element 3 overlaps two others/],
    [`${CORNERS}, 0.5 0.5 0`, '2 1 1 2 3, 2 1 1 5 4, 2 1 5 3 4', /element 1 touches or overlaps element [23]/],
    [`${CORNERS}, 0.6 0.1 0, 0.9 0.1 0, 0.9 0.4 0`, `${HALVES}, 2 2 5 6 7`, /element 3 touches or overlaps element 1/],
    [`${CORNERS}, 0.5 0 0, 1 0.5 0, 0.55 0.45 0`, '9 1 1 2 3 5 6 7, 2 1 1 3 4', /curve their common side differently/],
    [`${TETRAHEDRON}, 0 0 -1, 0.5 0.5 0`, '4 1 1 2 3 4, 4 1 2 1 6 5, 4 1 1 3 6 5', /without sharing a side/],
  ])('is refused (%#)', async (nodes, elements, message) => {
    await expect(load(handWritten(nodes, elements))).rejects.toThrow(message);
  });
});

describe('the groups', () => {
  const RING = textOf('plane-41');
  const steady = (boundaries, content = RING) => load(content, 'material: a', `boundaries: { ${boundaries} }`);

  test.each([
    ['first: a', /^a\.yaml:3: .*The group "2", which holds element \d+ of a\.msh, has no material/],
    ['frist: a', /a\.msh has no group of surfaces named "frist".*Did you mean "first".*first, whole ring, 2/],
    ['first: a, whole ring: b', /"first" and "whole ring" both hold element \d+ of a\.msh/],
  ])('cannot give the materials { %s }', async (materials, message) => {
    await expect(load(RING, `materials: { ${materials} }`)).rejects.toThrow(message);
  });

  test('must hold every cell that is to get its material from one', async () => {
    const content = handWritten(CORNERS, '2 1 1 2 3, 2 0 1 3 4');
    await expect(load(content, 'materials: { 1: a }')).rejects.toThrow(/No physical group holds element 2 of a\.msh/);
  });

  test.each([
    ['boer: { temperature: 1 K }', /^a\.yaml:4: .*Unknown boundary "boer".*Did you mean "bore".*7, round, bore/],
    ['seam: { temperature: 1 K }', /"seam" of a\.msh is not a boundary: its element \d+ lies inside the body/],
    ['first: { temperature: 1 K }', /"first" of a\.msh consists of surfaces/],
    ['centre: { temperature: 1 K }', /"centre" of a\.msh consists of points/],
    ['bore: { temperature: 1 K }, round: { temperature: 2 K }', /"bore" and "round" overlap in a\.msh/],
    ['bore: { temperature: 1 K }, round: { heatFlux: 0 }', /contradict/],
    ['bore: { heatFlux: 1 }, round: { heatFlux: 2 }', /contradict/],
  ])('cannot take the conditions { %s }', async (boundaries, message) => {
    await expect(steady(boundaries)).rejects.toThrow(message);
  });

  test.each([
    'bore: { temperature: 1 K }, round: { temperature: 1 K }',
    'bore: { heatFlux: 1 }, round: { convection: { coefficient: 1, ambient: 1 K } }',
  ])('may overlap with the conditions { %s }', async (boundaries) => {
    expect(Object.keys((await steady(boundaries)).boundaries)).toEqual(['bore', 'round']);
  });

  test('must fix the steady temperature of every part', async () => {
    // Two triangles that meet in a point, through which no heat flows.
    const content = handWritten('0 0 0, 3 0 0, 3 3 0, 6 3 0, 6 6 0', '1 5 1 2, 1 6 4 5, 2 1 1 2 3, 2 1 3 4 5');
    const held = '5: { temperature: 1 K }';
    await expect(steady(held, content)).rejects.toThrow(/separate part that holds element 4 of a\.msh, at \[5, 4\] m/);
    expect(meshOf(await steady(`${held}, 6: { temperature: 2 K }`, content)).cells).toHaveLength(2);
  });
});
