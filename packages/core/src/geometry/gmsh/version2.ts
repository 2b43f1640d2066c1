// The sections of format 2.2. Each element carries one physical group, and is repeated for each further one.
import type { Contents, Entity } from './contents.js';
import type { ElementType } from './element-types.js';

function readNodes(contents: Contents, parametric: boolean): void {
  const { scanner } = contents;
  for (let left = scanner.countLine(); left > 0; left--) {
    scanner.beginRecord();
    contents.readNode(scanner.integer());
    if (parametric) {
      const [dimension] = scanner.integers(2);
      scanner.skipReals(dimension < 3 ? dimension : 0);
    }
    scanner.endRecord();
  }
}

function readElements(contents: Contents): void {
  const { scanner } = contents;
  const entities = new Map<string, Entity>();
  const readLabelled = (tag: number, type: ElementType, labelCount: number): void => {
    const [group = 0, entityTag = 0] = scanner.integers(labelCount);
    const key = `${type.dimension} ${entityTag} ${group}`;
    const entity = entities.get(key) ?? { groups: group === 0 ? [] : [Math.abs(group)] };
    entities.set(key, entity);
    contents.readElement(tag, type, entity);
  };
  const readLine = (): number => {
    scanner.beginRecord();
    readLabelled(scanner.integer(), contents.readType(), scanner.integer());
    scanner.endRecord();
    return 1;
  };
  const readBinaryBlock = (left: number): number => {
    const [type, count, labelCount] = [contents.readType(), scanner.integer(), scanner.integer()];
    if (count < 0 || count > left) scanner.failExpecting(`a count of at most ${left}`, String(count));
    for (let i = 0; i < count; i++) readLabelled(scanner.integer(), type, labelCount);
    return count;
  };
  let left = scanner.countLine();
  while (left > 0) left -= scanner.binary ? readBinaryBlock(left) : readLine();
}

export function sectionsOfVersion2(contents: Contents): Map<string, () => void> {
  return new Map([
    ['Nodes', () => readNodes(contents, false)],
    ['ParametricNodes', () => readNodes(contents, true)],
    ['Elements', () => readElements(contents)],
  ]);
}
