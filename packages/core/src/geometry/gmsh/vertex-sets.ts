/** Numbers sets of vertices, whatever their order. Made for millions of them, which a Map of strings is too slow for. */
export class VertexSets {
  count = 0;
  /** Sets with the same least vertex form a chain: its latest set, and for each set the one before. */
  private readonly latest: Int32Array;
  private readonly before: Int32Array;
  /** Each set in rising order, filled up with -1. */
  private readonly members: Int32Array;
  private readonly key: Int32Array;

  constructor(vertexCount: number, capacity: number, largestSet: number) {
    this.latest = new Int32Array(vertexCount).fill(-1);
    this.before = new Int32Array(capacity);
    this.members = new Int32Array(capacity * largestSet);
    this.key = new Int32Array(largestSet);
  }

  /** The number of the set, or -1. */
  find(vertices: readonly number[]): number {
    const { key, members } = this;
    this.sortIntoKey(vertices);
    for (let set = this.latest[key[0]] ?? -1; set >= 0; set = this.before[set]) {
      let i = 1;
      while (i < key.length && members[set * key.length + i] === key[i]) i++;
      if (i === key.length) return set;
    }
    return -1;
  }

  /** The number of the set; a new one gets the next. */
  add(vertices: readonly number[]): number {
    const known = this.find(vertices);
    if (known >= 0) return known;
    const { key, count } = this;
    for (let i = 0; i < key.length; i++) this.members[count * key.length + i] = key[i];
    this.before[count] = this.latest[key[0]];
    this.latest[key[0]] = count;
    return this.count++;
  }

  private sortIntoKey(vertices: readonly number[]): void {
    const { key } = this;
    for (let i = 0; i < vertices.length; i++) {
      let place = i;
      for (; place > 0 && key[place - 1] > vertices[i]; place--) key[place] = key[place - 1];
      key[place] = vertices[i];
    }
    for (let i = vertices.length; i < key.length; i++) key[i] = -1;
  }
}
