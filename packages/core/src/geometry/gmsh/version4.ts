// The sections of format 4.1. Nodes and elements come in blocks, one for each entity, and the entity has the groups.
import type { Contents, Entity } from './contents.js';
import type { Scanner } from './scanner.js';

/** By dimension and tag, as in "2 7". */
type Entities = Map<string, Entity>;

const readList = (scanner: Scanner): number[] => scanner.integers(scanner.size());

/** Reads where a partitioned entity comes from, and gives the dimension of that. */
function readParent(scanner: Scanner): number {
  const [dimension] = scanner.integers(2);
  readList(scanner);
  return dimension;
}

function readEntities(scanner: Scanner, entities: Entities, partitioned: boolean): void {
  if (partitioned) {
    scanner.size();
    const ghostCount = scanner.size();
    scanner.integers(2 * ghostCount);
  }
  const counts = [scanner.size(), scanner.size(), scanner.size(), scanner.size()];
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = scanner.integer();
      // A cut between partitions lists the groups of what it cuts, and is no part of them.
      const isCut = partitioned && readParent(scanner) !== dimension;
      scanner.skipReals(dimension === 0 ? 3 : 6);
      const groups = readList(scanner).map(Math.abs);
      if (dimension > 0) readList(scanner);
      entities.set(`${dimension} ${tag}`, { groups: isCut ? [] : groups });
    }
  });
}

/** `readBlock` gives the number of items that it has read. */
function readBlocks(scanner: Scanner, readBlock: () => number): void {
  const [blockCount, announced] = [scanner.size(), scanner.size(), scanner.size(), scanner.size()];
  const header = scanner.last;
  let total = 0;
  for (let i = 0; i < blockCount; i++) total += readBlock();
  if (total === announced) return;
  scanner.fail(
    `The file is corrupt: $${scanner.section} announces ${announced} and holds ${total}.`,
    undefined,
    header,
  );
}

function readNodeBlock(contents: Contents): number {
  const { scanner } = contents;
  const [dimension, , parametric] = scanner.integers(3);
  const tags = [];
  for (let left = scanner.size(); left > 0; left--) tags.push(scanner.size());
  for (const tag of tags) {
    scanner.beginRecord();
    contents.readNode(tag);
    if (parametric) scanner.skipReals(dimension);
    scanner.endRecord();
  }
  return tags.length;
}

function readElementBlock(contents: Contents, entities: Entities): number {
  const { scanner } = contents;
  const [, entityTag] = scanner.integers(2);
  const [type, count] = [contents.readType(), scanner.size()];
  const key = `${type.dimension} ${entityTag}`;
  const entity = entities.get(key) ?? { groups: [] };
  entities.set(key, entity);
  for (let i = 0; i < count; i++) {
    scanner.beginRecord();
    contents.readElement(scanner.size(), type, entity);
    scanner.endRecord();
  }
  return count;
}

export function sectionsOfVersion4(contents: Contents): Map<string, () => void> {
  const { scanner } = contents;
  const entities: Entities = new Map();
  return new Map([
    ['Entities', () => readEntities(scanner, entities, false)],
    ['PartitionedEntities', () => readEntities(scanner, entities, true)],
    ['Nodes', () => readBlocks(scanner, () => readNodeBlock(contents))],
    ['Elements', () => readBlocks(scanner, () => readElementBlock(contents, entities))],
  ]);
}
