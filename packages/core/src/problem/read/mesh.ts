import type { MeshDefinition } from '../schema/geometry.js';
import { LENGTH } from '../values/measures.js';
import { attached, type Attachments } from './attachments.js';
import { materialNamed, type Body, type Materials } from './body.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

interface MeshSummary {
  readonly content: Uint8Array;
  readonly dimension: 2 | 3;
  readonly groups: readonly { readonly name: string; readonly dimension: number }[];
}

/** The dimension and the physical groups of a Gmsh file, whose names are text even in a binary one. */
export function summarizeMesh(file: Entry<string>, attachments: Attachments): MeshSummary {
  const content = attached(file, attachments.meshes);
  const text = new TextDecoder().decode(content);
  if (!text.includes('$MeshFormat')) file.fail(`"${file.raw}" is not a Gmsh mesh.`, 'Save it from Gmsh as .msh.');
  const block = (name: string): string =>
    text.slice(text.indexOf(`$${name}`), Math.max(0, text.indexOf(`$End${name}`)));
  const groups = [...block('PhysicalNames').matchAll(/^\s*(\d) +\d+ +"(.*)"/gm)].map(([, dimension, name]) => ({
    name,
    dimension: Number(dimension),
  }));
  // Version 4 counts its volumes; version 2 gives each element a type, of which these are solid.
  const hasVolumes = /^\s*2/.test(block('MeshFormat').slice('$MeshFormat'.length))
    ? /^\d+ ([4-7]|1[1-4]) /m.test(block('Elements'))
    : /^\$Entities\s+\d+ \d+ \d+ [1-9]/.test(block('Entities'));
  return { content, groups, dimension: hasVolumes || groups.some(({ dimension }) => dimension === 3) ? 3 : 2 };
}

function readUnit(entry: Entry<string | number> | undefined, reader: Reader): number {
  if (!entry) return 1;
  const bareUnit = typeof entry.raw === 'string' && /^\s*\p{L}/u.test(entry.raw);
  return reader.number(bareUnit ? entry.holding(`1 ${entry.raw}`) : entry, LENGTH);
}

export function readMesh(entry: Entry<MeshDefinition>, defined: Materials, reader: Reader): Body {
  const { coordinates, attachments } = reader.setting;
  const { content, dimension, groups } = summarizeMesh(entry.get('file'), attachments);
  const namesOf = (wanted: number): string[] =>
    groups.filter((group) => group.dimension === wanted).map(({ name }) => name);
  entry.oneOf('material', 'materials');
  const material = entry.optional('material')?.read((name) => materialNamed(name, defined));
  const materials = entry.optional('materials')?.mapNamed((name, group) => {
    name.checkName('physical group', group, namesOf(dimension), 'The mesh names none: give one "material" instead.');
    return materialNamed(name, defined);
  });
  const bare = materials && namesOf(dimension).find((group) => !(group in materials));
  if (bare) entry.get('materials').fail(`The group "${bare}" has no material.`, `Add "${bare}: NAME".`);
  const all = material ? [material] : Object.values(materials ?? {});
  if (all.length === 0) entry.get('materials').fail('No group has a material.', 'Give one "material" instead.');
  const unit = readUnit(entry.optional('unit'), reader);
  return {
    geometry: { shape: 'mesh', coordinates, file: entry.raw.file, content, unit, material, materials },
    faces: new Map(namesOf(dimension - 1).map((name) => [name, all])),
    size: unit,
    // The nodes and elements are left to the method, which locates the probes among them.
    defaultProbes: () => undefined,
    whyOutside: () => undefined,
  };
}
