import type { Point } from '../../problem/geometry-types.js';
import { SNAP } from '../../problem/layers.js';
import { show } from '../../problem/suggest.js';
import type { Material } from '../../problem/types.js';
import { boxAround, widthsOf } from '../box-tree.js';
import { mapOf } from '../cell-map.js';
import type { Cell, CellKind, CellMesh } from '../cell-mesh.js';
import type { Contents, Element, Entity, Node } from './contents.js';
import { orientationOf, type Orientation } from './orientation.js';
import { curvedMap } from './second-order.js';
import { VertexSets } from './vertex-sets.js';

/** The cells of a mesh, with their origins in the file. */
export interface Draft extends Omit<CellMesh, 'boundary'> {
  readonly contents: Contents;
  /** For each cell. */
  readonly elements: readonly Element[];
  /** For each vertex. */
  readonly nodes: readonly Node[];
  /** For each node of the file: its vertex, or -1. */
  readonly vertexOfNode: Int32Array;
}

/** The order of the nodes that swaps the two reference coordinates. */
const MIRRORED: Partial<Record<CellKind, readonly number[]>> = {
  triangle: [0, 2, 1, 5, 4, 3],
  quadrilateral: [0, 3, 2, 1, 7, 6, 5, 4, 8],
};

const FAULTS: Readonly<Record<Exclude<Orientation, 'positive'>, readonly [fault: string, remedy: string]>> = {
  negative: ['is inverted', 'Put its nodes in the order that Gmsh prescribes, or mesh again.'],
  tangled: ['is inverted in part', 'Mesh more finely there, or untangle curved elements with "gmsh -optimize_ho".'],
  degenerate: ['is degenerate: it is flat, or has a flat corner', 'Move its nodes apart, or mesh again.'],
};

export const cornerNodes = ({ nodes, type }: Element): readonly number[] =>
  nodes.length === type.vertexCount ? nodes : nodes.slice(0, type.vertexCount);

/** The elements of the body, each once. One that the file repeats is in the groups of all its copies. */
export function bodyElements({ elements, dimension, nodes }: Contents): Element[] {
  const sets = new VertexSets(nodes.length, elements[dimension].length, 2 ** dimension);
  const unions = new Map<Entity, Map<Entity, Entity>>();
  const unite = (first: Entity, second: Entity): Entity => {
    const ofFirst = unions.get(first) ?? new Map<Entity, Entity>();
    const union = ofFirst.get(second) ?? { groups: [...new Set([...first.groups, ...second.groups])] };
    unions.set(first, ofFirst.set(second, union));
    return union;
  };
  const distinct: Element[] = [];
  for (const element of elements[dimension]) {
    const index = sets.add(cornerNodes(element));
    const first = distinct.at(index);
    distinct[index] = first ? { ...first, entity: unite(first.entity, element.entity) } : element;
  }
  return distinct;
}

function checkPlane(contents: Contents, elements: readonly Element[]): void {
  const nodes = elements.flatMap((element) => element.nodes).map((node) => contents.nodes[node]);
  const [first] = nodes;
  const size = Math.max(...widthsOf(boxAround(nodes.map(({ point }) => point))));
  const stray = nodes.find(({ point }) => Math.abs(point[2] - first.point[2]) > SNAP * size);
  if (!stray) return;
  const [here, there] = [stray, first].map(({ tag, point }) => `node ${tag} has z = ${show(point[2])}`);
  contents.fail(
    stray,
    `A mesh without volumes must lie in a plane of constant z, but ${here} and ${there}.`,
    'Draw a plane body in x and y. Mesh a solid with "gmsh -3", and give it a Physical Volume.',
  );
}

/** The entities whose cells mostly run clockwise. Gmsh orients a surface as its outline was drawn. */
function clockwiseEntities(elements: readonly Element[], orientations: readonly Orientation[]): Set<Entity> {
  const votes = new Map<Entity, number>();
  elements.forEach(({ entity }, cell) => {
    const vote = Number(orientations[cell] === 'negative') - Number(orientations[cell] === 'positive');
    votes.set(entity, (votes.get(entity) ?? 0) + vote);
  });
  return new Set([...votes.keys()].filter((entity) => votes.get(entity)! > 0));
}

function mirrored(element: Element): Element {
  const order = MIRRORED[element.type.kind as CellKind]!;
  return { ...element, nodes: element.nodes.map((_, i) => element.nodes[order[i]]) };
}

/** Makes cells of positive orientation, in metres. */
export function draftCells(
  contents: Contents,
  elements: readonly Element[],
  unit: number,
  materialOf: (element: Element) => Material,
): Draft {
  const { dimension } = contents;
  if (dimension === 2) checkPlane(contents, elements);
  const points: Point[] = contents.nodes.map(({ point }) => point.slice(0, dimension).map((x) => unit * x));
  const vertexOfNode = new Int32Array(points.length).fill(-1);
  const used: number[] = [];
  const vertexOf = (node: number): number => {
    if (vertexOfNode[node] < 0) vertexOfNode[node] = used.push(node) - 1;
    return vertexOfNode[node];
  };
  const cellOf = (element: Element): Cell => {
    const { nodes, type } = element;
    const kind = type.kind as CellKind;
    const cell = { kind, vertices: cornerNodes(element).map(vertexOf), material: materialOf(element) };
    if (type.nodeCount === type.vertexCount) return cell;
    const places = nodes.map((node) => points[node]);
    const curved = curvedMap(kind, places.slice(0, type.vertexCount), places.slice(type.vertexCount));
    return curved ? { ...cell, curved } : cell;
  };
  const cells = elements.map(cellOf);
  const mesh = { dimension, cells, vertices: used.map((node) => points[node]) };

  const orientations = cells.map(({ kind, curved }, cell) => orientationOf(kind, mapOf(mesh, cell), Boolean(curved)));
  const clockwise = dimension === 2 ? clockwiseEntities(elements, orientations) : new Set();
  elements.forEach((element, cell) => {
    const orientation = orientations[cell];
    const turned = clockwise.has(element.entity);
    if (orientation !== (turned ? 'negative' : 'positive')) {
      const [fault, remedy] = FAULTS[orientation === 'positive' ? 'negative' : orientation];
      contents.fail(element, `Element ${element.tag}, a ${element.type.kind}, ${fault}.`, remedy);
    }
    if (turned) cells[cell] = cellOf(mirrored(element));
  });
  return { ...mesh, contents, elements, nodes: used.map((node) => contents.nodes[node]), vertexOfNode };
}
