import { problemFromData, problemToData } from '@thermolag/core';
import { locatorOf, verticesOfSide } from '@thermolag/core/internal';
import { describe, expect, test } from 'vitest';
import { fixture, handWritten, load, mapAt, measureOf, meshOf, textOf, TRANSIENT } from './gmsh-fixtures.js';

// Half of the ring between the radii 1 and 2 has two arcs of this angle on either circle.
const ANGLE = Math.PI / 8;
const BY_CHORDS = 3 * Math.sin(ANGLE);
// Archimedes: a parabola adds two thirds of chord times height.
const BY_PARABOLAS = BY_CHORDS + 8 * Math.sin(ANGLE / 2) * (1 - Math.cos(ANGLE / 2));

describe('a ring from Gmsh', () => {
  test.each(['linear', 'serendipity', '22', '22-binary', '41', '41-binary', 'partitioned'])(
    'plane-%s has its areas, materials and boundaries',
    async (name) => {
      const mesh = meshOf(await load(fixture(`plane-${name}`), 'unit: mm, materials: { first: a, 2: b }'));
      const area = name === 'linear' ? BY_CHORDS : BY_PARABOLAS;
      expect(1e6 * measureOf(mesh, 'quadrilateral')).toBeCloseTo(area, 8);
      expect(1e6 * measureOf(mesh, 'triangle')).toBeCloseTo(area, 8);
      expect(mesh.vertices).toHaveLength(10);
      expect(mesh.cells.map(({ kind, material }) => `${kind} ${material.name}`).sort()).toEqual([
        ...Array(2).fill('quadrilateral a'),
        ...Array(4).fill('triangle b'),
      ]);
      const named = (group) => mesh.boundary.filter(({ names }) => names.includes(group));
      expect([mesh.boundary, named('round'), named('bore'), named('7')].map(({ length }) => length)).toEqual([
        10, 8, 4, 1,
      ]);
      for (const vertex of named('bore').flatMap(({ cell, side }) => verticesOfSide(mesh.cells[cell], side))) {
        expect(Math.hypot(...mesh.vertices[vertex])).toBeCloseTo(1e-3, 12);
      }
    },
  );

  test.each(['linear', 'serendipity', '41-binary'])('solid-%s has its volumes', async (name) => {
    const problem = await load(fixture(`solid-${name}`), 'materials: { body: a }');
    const [mesh, volume] = [meshOf(problem), name === 'linear' ? BY_CHORDS : BY_PARABOLAS];
    expect(problem.geometry.coordinates).toEqual(['x', 'y', 'z']);
    for (const kind of ['hexahedron', 'prism', 'tetrahedron'] as const) {
      expect(measureOf(mesh, kind)).toBeCloseTo(volume, 8);
    }
    expect(mesh.boundary).toHaveLength(34);
    expect(mesh.boundary.filter(({ names }) => names.includes('floor'))).toHaveLength(6);
  });

  test('survives being stored', async () => {
    const problem = await load(fixture('plane-41-binary'));
    const copy = problemFromData(JSON.parse(JSON.stringify(problemToData(problem))));
    expect(meshOf(copy).vertices).toEqual(meshOf(problem).vertices);
    expect(measureOf(meshOf(copy), 'triangle')).toBe(measureOf(meshOf(problem), 'triangle'));
  });

  test('may have CRLF, a byte order mark and unknown sections', async () => {
    const text = `\uFEFF$Comments\nby hand\n$EndComments\n${textOf('plane-41')}$NodeData\n1\n"T"\n$EndNodeData`;
    const mesh = meshOf(await load(text.replaceAll('\n', '\r\n'), 'materials: { whole ring: b }'));
    expect(measureOf(mesh, 'triangle')).toBeCloseTo(BY_PARABOLAS, 8);
  });
});

describe('a binary file with sparse tags and an unused node', () => {
  const WRITERS = { i: [4, 'setInt32'], s: [8, 'setBigUint64'], d: [8, 'setFloat64'] };
  /** Text, and between bars numbers, each after the letter of its type. */
  const encode = (template: string, littleEndian: boolean) =>
    Uint8Array.from(
      template.split('|').flatMap((piece, i) => {
        if (i % 2 === 0) return [...new TextEncoder().encode(piece)];
        return piece.split(' ').flatMap((word) => {
          const [size, write] = WRITERS[word[0]];
          const view = new DataView(new ArrayBuffer(size));
          view[write](0, (word[0] === 's' ? BigInt : Number)(word.slice(1)), littleEndian);
          return [...new Uint8Array(view.buffer)];
        });
      }),
    );
  const version2 = `$MeshFormat\n2.2 1 8\n|i1|\n$EndMeshFormat
$Nodes\n4\n|i900 d0 d0 d5 i3 d7 d7 d7 i70000 d2 d0 d5 i41 d0 d3 d5|\n$EndNodes
$Elements\n1\n|i2 i1 i0 i8 i900 i70000 i41|\n$EndElements\n`;
  const version4 = `$MeshFormat\n4.1 1 8\n|i1|\n$EndMeshFormat
$Nodes\n|s1 s4 s3 s9000000000 i2 i1 i0 s4 s9000000000 s3 s70 s41 d0 d0 d5 d7 d7 d7 d2 d0 d5 d0 d3 d5|\n$EndNodes
$Elements\n|s1 s1 s8 s8 i2 i1 i2 s1 s8 s9000000000 s70 s41|\n$EndElements\n`;
  const narrow = version4
    .replace('4.1 1 8', '4.1 1 4')
    .replaceAll('9000000000', '900')
    .replaceAll(/s(?=\d)/g, 'i');

  test.each([true, false])('is read with little-endian %s', async (littleEndian) => {
    for (const template of [version2, version4, narrow]) {
      expect(meshOf(await load(encode(template, littleEndian))).vertices.join(' ')).toBe('0,0 2,0 0,3');
    }
  });
});

describe('a cell of second order', () => {
  // The nodes as Gmsh's manual numbers them, in halves of the reference cell.
  const QUADRILATERAL = '000 200 220 020 100 210 120 010';
  const PRISM = '000 200 020 002 202 022 100 010 001 110 201 021 102 012 112';
  const HEXAHEDRON = '000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122';
  const CELLS = [
    [9, '000 200 020 100 110 010'],
    [16, QUADRILATERAL],
    [10, `${QUADRILATERAL} 110`],
    [11, '000 200 020 002 100 110 010 001 011 101'],
    [18, PRISM],
    [13, `${PRISM} 101 011 111`],
    [17, HEXAHEDRON],
    [12, `${HEXAHEDRON} 110 101 011 211 121 112 111`],
  ] as const;
  const bent = ([x, y, z = 0]) => [x + 0.1 * y * y - 0.2 * z * z, y + 0.15 * x * (x + y), z * (1 + 0.1 * (x + y + z))];
  const cellOf = async (type, halves, map) => {
    const nodes = halves.split(' ').map((word) => map(Array.from(word, (digit) => Number(digit) / 2)).join(' '));
    return meshOf(await load(handWritten(nodes.join(', '), `${type} 1 ${nodes.map((_, i) => i + 1).join(' ')}`)));
  };

  test.each(CELLS)('of type %i reproduces a quadratic map and its Jacobian', async (type, halves) => {
    const mesh = await cellOf(type, halves, bent);
    const reference = [0.21, 0.37, 0.13].slice(0, mesh.dimension);
    const { position, jacobian } = mapAt(mesh, 0, reference);
    for (const i of reference.keys()) {
      expect(position[i]).toBeCloseTo(bent(reference)[i], 13);
      for (const j of reference.keys()) {
        const shifted = (step) => bent(reference.with(j, reference[j] + step))[i];
        expect(jacobian[i * mesh.dimension + j]).toBeCloseTo(shifted(0.5) - shifted(-0.5), 13);
      }
    }
  });

  test.each(CELLS)('of type %i is not curved where it is straight', async (type, halves) => {
    const mesh = await cellOf(type, halves, ([x, y, z]) => [1 / 3 + x + y / 7, y / 3, z]);
    expect(mesh.cells[0].curved).toBeUndefined();
  });
});

describe('a probe', () => {
  const probed = (name, point) =>
    load(fixture(name), 'material: a', `${TRANSIENT}\noutput: { probes: { p: [${point}] } }`);
  const atRadius = (radius) => [radius * Math.cos(0.1), radius * Math.sin(0.1)];

  test.each([
    ['plane-linear', atRadius(2)],
    ['plane-41', atRadius(2)],
    ['solid-linear', [...atRadius(2), 0.5]],
  ])('on the true circle is moved onto %s, with a warning', async (name, point) => {
    const problem = await probed(name, point);
    const { p } = problem.output.probes;
    expect(locatorOf(meshOf(problem))(p)).toBeDefined();
    expect(Math.hypot(...p.map((x, axis) => x - point[axis]))).toBeLessThan(2 * (1 - Math.cos(ANGLE / 2)));
    expect(problem.warnings()).toEqual([expect.stringMatching(/a\.yaml:6.*just outside the mesh/)]);
  });

  test('at a corner stays', async () => {
    const problem = await probed('plane-41', [2, 0]);
    expect([problem.output.probes.p, problem.warnings()]).toEqual([[2, 0], []]);
  });

  test.each([
    ['plane-linear', atRadius(2.2)],
    ['plane-41', atRadius(2.03)],
    ['plane-41', atRadius(0.5)],
    ['plane-41', [50, 50]],
    ['plane-linear', [1.5, -1e-4]],
    ['plane-41', [1.5, -1e-4]],
    ['solid-linear', [1.5, 0.3, 1.001]],
  ])('outside %s at %j is refused', async (name, point) => {
    await expect(probed(name, point)).rejects.toThrow(
      /a\.yaml:6.*outside the body.*a\.msh, which spans x from 0 to 2 m/,
    );
  });

  test('is inside by default, even where the middle is not', async () => {
    const problem = await load(handWritten('0 0 0, 9 0 0, 1 1 0, 0 9 0', '2 1 1 2 3, 2 1 1 3 4'));
    expect(locatorOf(meshOf(problem))(problem.output.probes.inside)).toBeDefined();
  });
});
