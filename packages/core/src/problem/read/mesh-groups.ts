// What a problem makes of a mesh's physical groups.
import type { Contents, Element, Entity } from '../../geometry/gmsh/contents.js';
import type { Stray } from '../../geometry/gmsh/topology.js';
import type { MeshGeometry } from '../geometry-types.js';
import type { MeshDefinition } from '../schema/geometry.js';
import type { Definition } from '../schema/problem.js';
import { suggest } from '../suggest.js';
import type { Boundary, Material } from '../types.js';
import { materialNamed, type Materials } from './body.js';
import type { Entry } from './entry.js';

interface GroupMaterials extends Pick<MeshGeometry, 'material' | 'materials'> {
  materialOf(element: Element): Material;
}

const NOUNS = ['points', 'curves', 'surfaces', 'volumes'];

/** One element of each entity. */
function representatives(elements: readonly Element[]): Element[] {
  const firsts = new Map<Entity, Element>();
  for (const element of elements) if (!firsts.has(element.entity)) firsts.set(element.entity, element);
  return [...firsts.values()];
}

function groupsAmong(contents: Contents, elements: readonly Element[]): string[] {
  return [...new Set(representatives(elements).flatMap((element) => contents.groupsOf(element)))];
}

/** Of the groups that an element is in, at least one gives it a material, and no two give different ones. */
function materialAmong(entry: Entry<unknown>, materials: Materials, groups: string[], element: string): Material {
  if (groups.length === 0) {
    entry.fail(`No physical group holds ${element}.`, 'Put it in one, or give one "material" for the whole mesh.');
  }
  const [first, ...others] = groups.filter((group) => group in materials);
  if (first === undefined) {
    entry.fail(`The group "${groups[0]}", which holds ${element}, has no material.`, `Add "${groups[0]}: NAME".`);
  }
  const rival = others.find((group) => materials[group] !== materials[first]);
  if (rival === undefined) return materials[first];
  const fault = `The groups "${first}" and "${rival}" both hold ${element}, and give it different materials.`;
  return entry.fail(fault, 'Remove one of them here.');
}

export function readGroupMaterials(
  entry: Entry<MeshDefinition>,
  contents: Contents,
  elements: readonly Element[],
  defined: Materials,
): GroupMaterials {
  if (entry.oneOf('material', 'materials') === 'material') {
    const material = materialNamed(entry.require('material'), defined);
    return { material, materialOf: () => material };
  }
  const [{ file }, listed] = [entry.raw, entry.require('materials')];
  const known = groupsAmong(contents, elements);
  const materials = listed.mapNamed((name, group) => {
    if (!known.includes(group)) {
      const remedy = suggest(group, known, 'The body has no groups: give one "material" instead.');
      name.fail(`${file} has no group of ${NOUNS[contents.dimension]} named "${group}".`, remedy);
    }
    return materialNamed(name, defined);
  });
  const byEntity = new Map(
    representatives(elements).map((element) => [
      element.entity,
      materialAmong(listed, materials, contents.groupsOf(element), `element ${element.tag} of ${file}`),
    ]),
  );
  return { materials, materialOf: ({ entity }) => byEntity.get(entity)! };
}

/** The groups that can take no boundary condition, each with the reason. */
export function misfitGroups(
  contents: Contents,
  file: string,
  faces: ReadonlyMap<string, unknown>,
  strays: ReadonlyMap<string, Stray>,
): Map<string, string> {
  const misfits = new Map<string, string>();
  const refuse = (group: string, reason: string): unknown =>
    misfits.set(group, `The group "${group}" of ${file} ${reason}.`);
  for (const names of contents.names) for (const group of names.values()) refuse(group, 'has no elements');
  contents.elements.forEach((elements, dimension) => {
    const reason = `consists of ${NOUNS[dimension]}, and a boundary of ${NOUNS[contents.dimension - 1]}`;
    for (const group of groupsAmong(contents, elements)) refuse(group, reason);
  });
  for (const group of faces.keys()) misfits.delete(group);
  for (const [group, { element, inside }] of strays) {
    const place = inside ? 'inside the body' : 'on no side of a cell';
    refuse(group, `is not a boundary: its element ${element.tag} lies ${place}`);
  }
  return misfits;
}

/** Different kinds of flux add up. A temperature admits nothing beside it but the same constant. */
function contradict(written: readonly object[], [first, second]: readonly Boundary[]): boolean {
  const held = first.temperature?.constant;
  if (held !== undefined && held === second.temperature?.constant) return false;
  const [ours, theirs] = written.map((condition) => Object.keys(condition));
  return ours.some((key) => theirs.some((other) => key === other || key === 'temperature' || other === 'temperature'));
}

/** Checks the conditions on the facets that are in several groups. */
export function checkSharedFacets(
  root: Entry<Definition>,
  { mesh, file }: MeshGeometry,
  boundaries: Readonly<Record<string, Boundary>>,
): void {
  const entry = root.get('boundaries').holding(root.raw.boundaries ?? {});
  for (const facet of mesh.boundary) {
    const names = facet.names.filter((name) => name in boundaries);
    for (const [a, b] of names.flatMap((name, i) => names.slice(0, i).map((earlier) => [earlier, name]))) {
      if (!contradict([entry.raw[a], entry.raw[b]], [boundaries[a], boundaries[b]])) continue;
      const fault = `The groups "${a}" and "${b}" overlap in ${file}, and their conditions contradict each other.`;
      entry.get(b).fail(fault, 'Remove one of the conditions, or keep the groups apart in Gmsh.');
    }
  }
}
