// The unit cube as a Gmsh 2.2 file, with its whole surface in the group "skin".
// In `parts`, its faces are named as a box's, and its halves along x are "near" and "far".

/** Gmsh's element types, with the corners of the cells that fill one small cube, as digits of x + 2y + 4z. */
const KINDS = {
  tetrahedron: [4, '0137 0517 0327 0267 0457 0647'],
  prism: [6, '013457 032476'],
  hexahedron: [5, '01324576'],
};
/** The sides of a small cube, each from its lowest corner, across which the diagonal runs. */
const SIDES = [
  [0, 0, '0264'],
  [0, 1, '1375'],
  [1, 0, '0154'],
  [1, 1, '2376'],
  [2, 0, '0132'],
  [2, 1, '4576'],
];

export function cubeMesh(kind, cells, parts = false) {
  const faces = SIDES.map(([axis, end], i) => `2 ${i + 1} "${'xyz'[axis]}-${end ? 'max' : 'min'}"`);
  const faceOf = (axis, end) => (parts ? 2 * axis + end + 1 : 1);
  const grid = (count) =>
    Array.from({ length: count ** 3 }, (_, i) => [
      i % count,
      Math.floor(i / count) % count,
      Math.floor(i / count ** 2),
    ]);
  const nodes = grid(cells + 1).map((point, i) => `${i + 1} ${point.map((x) => x / cells).join(' ')}`);
  const [type, pieces] = KINDS[kind];
  const elements = grid(cells).flatMap((low) => {
    const nodeAt = (corner) =>
      low.reduce((sum, x, axis) => sum + (x + ((corner >> axis) & 1)) * (cells + 1) ** axis, 1);
    const element = (code, group, corners) => `${code} 2 ${group} ${group} ${Array.from(corners, nodeAt).join(' ')}`;
    const skin = SIDES.filter(([axis, end]) => low[axis] === end * (cells - 1)).flatMap(([axis, end, [a, b, c, d]]) =>
      kind === 'tetrahedron' || (kind === 'prism' && axis === 2)
        ? [element(2, faceOf(axis, end), [a, b, c]), element(2, faceOf(axis, end), [a, c, d])]
        : [element(3, faceOf(axis, end), [a, b, c, d])],
    );
    return [
      ...skin,
      ...pieces.split(' ').map((corners) => element(type, parts ? 7 + Number(2 * low[0] >= cells) : 2, corners)),
    ];
  });
  const section = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}`];
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    ...section('PhysicalNames', parts ? [...faces, '3 7 "near"', '3 8 "far"'] : ['2 1 "skin"', '3 2 "cube"']),
    ...section('Nodes', nodes),
    ...section(
      'Elements',
      elements.map((line, i) => `${i + 1} ${line}`),
    ),
    '',
  ].join('\n');
}
