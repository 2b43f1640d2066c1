import type { Cell, CellMap, CellMesh, Facet } from './cell-mesh.js';

/** The sides of a prism or hexahedron are its bottom, its top, and then those over the sides of its base. */
const [BOTTOM, TOP, FIRST_WALL] = [0, 1, 2];

function extrudeMap(base: CellMap, bottom: number, top: number): CellMap {
  return (reference, position, jacobian) => {
    base(reference, position, jacobian);
    position[2] = bottom + reference[2] * (top - bottom);
    // The base wrote a 2 x 2 matrix, whose second row moves along by one.
    jacobian[4] = jacobian[3];
    jacobian[3] = jacobian[2];
    jacobian[2] = jacobian[5] = jacobian[6] = jacobian[7] = 0;
    jacobian[8] = top - bottom;
  };
}

/**
 * Draws a plane mesh out along z into prisms and hexahedra. `heights` are the z of all the planes, from `z-min` to
 * `z-max`. Cells and vertices are numbered layer by layer, in the order of the plane mesh.
 */
export function extrude(mesh: CellMesh, heights: readonly number[]): CellMesh {
  if (mesh.dimension !== 2) throw new RangeError('Only a plane mesh can be extruded.');
  const tops = heights.slice(1);
  if (tops.length === 0 || !tops.every((top, layer) => top > heights[layer])) {
    throw new RangeError(`An extrusion takes two or more increasing heights, not [${heights.join(', ')}].`);
  }
  const cells = tops.flatMap((top, layer) =>
    mesh.cells.map(({ kind, vertices, material, curved }): Cell => ({
      kind: kind === 'triangle' ? 'prism' : 'hexahedron',
      vertices: [layer, layer + 1].flatMap((plane) => vertices.map((vertex) => plane * mesh.vertices.length + vertex)),
      material,
      curved: curved && extrudeMap(curved, heights[layer], top),
    })),
  );
  const count = mesh.cells.length;
  const walls = tops.flatMap((_, layer) =>
    mesh.boundary.map(({ cell, side, names }) => ({ cell: layer * count + cell, side: FIRST_WALL + side, names })),
  );
  const lid = (layer: number, side: number, names: string[]): Facet[] =>
    mesh.cells.map((_, cell) => ({ cell: layer * count + cell, side, names }));
  return {
    dimension: 3,
    vertices: heights.flatMap((z) => mesh.vertices.map(([x, y]) => [x, y, z])),
    cells,
    boundary: [...walls, ...lid(0, BOTTOM, ['z-min']), ...lid(tops.length - 1, TOP, ['z-max'])],
  };
}
