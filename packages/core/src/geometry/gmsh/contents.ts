import type { Point } from '../../problem/geometry-types.js';
import { ELEMENT_TYPES, whyUnsupported, type ElementType } from './element-types.js';
import type { Scanner } from './scanner.js';

/** A point, curve, surface or volume of Gmsh's model. */
export interface Entity {
  /** The tags of its physical groups, which count separately in each dimension. */
  readonly groups: readonly number[];
}

export interface Element {
  readonly tag: number;
  readonly type: ElementType;
  /** Indices into the points. */
  readonly nodes: readonly number[];
  readonly entity: Entity;
  /** Where it stands in the file. */
  readonly offset: number;
}

export interface Node {
  readonly tag: number;
  /** Three coordinates, in the file's unit. */
  readonly point: Point;
  readonly offset: number;
}

/** What a Gmsh file holds, whatever its version. */
export class Contents {
  readonly nodes: Node[] = [];
  /** For each dimension. */
  readonly elements: Element[][] = [[], [], [], []];
  /** For each dimension, the names of the physical groups by their tags. */
  readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  private readonly nodeIndices = new Map<number, number>();

  constructor(readonly scanner: Scanner) {}

  get dimension(): 2 | 3 {
    return this.elements[3].length > 0 ? 3 : 2;
  }

  /** A group without a name goes by its number. */
  groupsOf({ type, entity }: Element): string[] {
    return entity.groups.map((tag) => this.names[type.dimension].get(tag) ?? String(tag));
  }

  fail({ offset }: Element | Node, fault: string, remedy: string): never {
    return this.scanner.fail(fault, remedy, offset);
  }

  /** Reads the coordinates of a node whose tag has been read. */
  readNode(tag: number): void {
    const { scanner, nodes, nodeIndices } = this;
    const point = [scanner.real(), scanner.real(), scanner.real()];
    if (nodeIndices.has(tag)) scanner.fail(`Node ${tag} is defined twice.`);
    nodeIndices.set(tag, nodes.length);
    nodes.push({ tag, point, offset: scanner.last });
  }

  readType(): ElementType {
    const number = this.scanner.integer();
    return ELEMENT_TYPES[number] ?? this.scanner.fail(...whyUnsupported(number));
  }

  /** Reads the nodes of an element, of which the rest has been read. */
  readElement(tag: number, type: ElementType, entity: Entity): void {
    const { scanner } = this;
    const offset = scanner.last;
    const nodes = Array<number>(type.nodeCount);
    for (let i = 0; i < type.nodeCount; i++) {
      const node = scanner.size();
      nodes[i] = this.nodeIndices.get(node) ?? scanner.fail(`Element ${tag} uses node ${node}, which is not defined.`);
    }
    this.elements[type.dimension].push({ tag, type, nodes, entity, offset });
  }
}
