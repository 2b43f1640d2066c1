import { readFileSync } from 'node:fs';
import { loadProblem, type Problem } from '@thermolag/core';
import { determinantOf, mapOf, type CellMesh } from '@thermolag/core/internal';
import { gaussLegendre } from '@thermolag/linalg';

/** A file that meshes/make.sh wrote. */
export const fixture = (name: string) => new Uint8Array(readFileSync(new URL(`meshes/${name}.msh`, import.meta.url)));
export const textOf = (name: string) => new TextDecoder().decode(fixture(name));

export const TRANSIENT = 'initial: { temperature: 1 K }\ntime: { end: 1 }';

/** A problem on the mesh a.msh. Its geometry is on line 3, and `rest` begins on line 4. */
export function load(content: string | Uint8Array, geometry = 'material: a', rest = TRANSIENT): Promise<Problem> {
  const text = `format: 1
materials: { a: { conductivity: 1, heatCapacity: 1 }, b: { conductivity: 2, heatCapacity: 1 } }
geometry: { shape: mesh, file: a.msh, ${geometry} }
${rest}`;
  return loadProblem('a.yaml', async (name) => (name === 'a.yaml' ? text : content));
}

export function meshOf({ geometry }: Problem): CellMesh {
  if (geometry.shape !== 'mesh') throw new Error('This is not a mesh.');
  return geometry.mesh;
}

/** A file of format 2.2 from "x y z" and "type group node...", each list parted by commas. Tags count from 1. */
export function handWritten(nodes: string, elements: string): string {
  const section = (name: string, items: string[]) =>
    `$${name}\n${items.length}\n${items.map((item, i) => `${i + 1} ${item}\n`).join('')}$End${name}\n`;
  const labelled = elements.split(', ').map((element) => element.replace(/^(\d+) (\d+)/, '$1 2 $2 $2'));
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes.split(', '))}${section('Elements', labelled)}`;
}

export function mapAt(mesh: CellMesh, cell: number, reference: readonly number[]) {
  const [position, jacobian] = [new Float64Array(mesh.dimension), new Float64Array(mesh.dimension ** 2)];
  mapOf(mesh, cell)(reference, position, jacobian);
  return { position, jacobian };
}

const SIMPLEX_AXES = { triangle: 2, quadrilateral: 1, tetrahedron: 3, prism: 2, hexahedron: 1 };

/** The area or volume of the cells of one kind, by Gauss points that are collapsed onto the simplices. */
export function measureOf(mesh: CellMesh, kind: keyof typeof SIMPLEX_AXES): number {
  const { nodes, weights } = gaussLegendre(5);
  const integrate = (cell: number, fixed: number[]): number => {
    if (fixed.length === mesh.dimension) return determinantOf(mapAt(mesh, cell, fixed).jacobian, mesh.dimension);
    const length = fixed.length < SIMPLEX_AXES[kind] ? fixed.reduce((rest, x) => rest - x, 1) : 1;
    const term = (x: number, i: number) => weights[i] * integrate(cell, [...fixed, (length * (x + 1)) / 2]);
    return (length / 2) * nodes.reduce((sum, x, i) => sum + term(x, i), 0);
  };
  return mesh.cells.reduce((sum, cell, index) => sum + (cell.kind === kind ? integrate(index, []) : 0), 0);
}
