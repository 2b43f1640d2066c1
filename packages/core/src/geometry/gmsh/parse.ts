import { InputError } from '../../errors.js';
import { Contents } from './contents.js';
import { Scanner } from './scanner.js';
import { sectionsOfVersion2 } from './version2.js';
import { sectionsOfVersion4 } from './version4.js';

const CONVERT = 'Save the mesh in format 4.1 or 2.2, as in "gmsh old.msh -save -format msh41 -o new.msh".';

function findFormat(scanner: Scanner): void {
  for (;;) {
    const heading = scanner.atEnd() ? '' : scanner.line();
    if (heading === '$NOD') scanner.fail('Version 1 of the Gmsh format is not supported.', CONVERT);
    if (!/^\$\w+$/.test(heading)) scanner.fail('This is not a Gmsh mesh.', 'Mesh the model, and save it as .msh.');
    scanner.section = heading.slice(1);
    if (heading === '$MeshFormat') return;
    scanner.skipSection();
  }
}

/** Gives the major version, and sets the scanner's encoding. */
function readFormat(scanner: Scanner): 2 | 4 {
  const line = scanner.line();
  const [, version, binary, dataSize] =
    /^([\d.]+)\s+([01])\s+(\d+)$/.exec(line) ?? scanner.failExpecting('a version, such as "4.1 0 8"', line);
  if (!/^(2(\.[012])?|4\.1)$/.test(version)) {
    scanner.fail(`Version ${version} of the Gmsh format is not supported.`, CONVERT);
  }
  const major = version === '4.1' ? 4 : 2;
  if (binary === '1') {
    // The data size is that of a real number in version 2, and that of a count or a tag in version 4.
    if (dataSize !== '8' && (dataSize !== '4' || major === 2)) scanner.failExpecting('the data size 8', dataSize);
    const sizeBytes = major === 2 ? 4 : Number(dataSize);
    scanner.binary = { littleEndian: true, sizeBytes };
    const one = scanner.integer();
    if (one === 1 << 24) scanner.binary = { littleEndian: false, sizeBytes };
    else if (one !== 1) scanner.failExpecting('the 1 that gives the byte order', String(one));
  }
  scanner.closeSection();
  return major;
}

function readNames({ scanner, names }: Contents): void {
  for (let left = scanner.countLine(); left > 0; left--) {
    const line = scanner.line();
    const [, dimension, tag, name] =
      /^([0-3])\s+-?(\d+)\s+"(.*)"$/.exec(line) ?? scanner.failExpecting('a dimension, a tag and a quoted name', line);
    if (name) names[Number(dimension)].set(Number(tag), name);
  }
}

/** Reads the nodes, elements and physical groups of a Gmsh file. `file` is the name that messages give it. */
export function parseGmsh(bytes: Uint8Array, file: string): Contents {
  const scanner = new Scanner(bytes, file);
  const contents = new Contents(scanner);
  findFormat(scanner);
  const sections = readFormat(scanner) === 2 ? sectionsOfVersion2(contents) : sectionsOfVersion4(contents);
  sections.set('PhysicalNames', () => readNames(contents));
  const seen = new Set<string>();
  while (!scanner.atEnd()) {
    const heading = scanner.line();
    if (!/^\$\S+$/.test(heading)) scanner.fail(`The file is corrupt: no section begins after $End${scanner.section}.`);
    scanner.section = heading.slice(1);
    seen.add(scanner.section);
    const read = sections.get(scanner.section);
    if (read) {
      read();
      scanner.closeSection();
    } else scanner.skipSection();
  }
  if (!seen.has('Elements')) {
    scanner.fail('The file ends without $Elements.', 'Copy the whole file, or mesh the model before saving it.');
  }
  if (contents.elements[contents.dimension].length === 0) {
    const remedy = 'Mesh with "gmsh -2" or "-3", and give the body a physical group: Gmsh saves only what has one.';
    throw new InputError('The mesh has no elements of a surface or a volume.', remedy, { file });
  }
  return contents;
}
