/** How a scheme trades the number of its elements against their degree. */
export interface Style {
  /** The degrees, above 1, at which it would rather start. */
  readonly firstDegrees: readonly number[];
  /** The angle by which an element may turn. */
  readonly turn: number;
  /** The elements at a singular edge as a part of the body's least width, and their growth with the distance. */
  atEdge(degree: number): number;
  readonly growth: number;
  /** An element at a probe, as a multiple of the body's middle width. */
  readonly atProbe: number;
  /** The nodes to which grading may lead. */
  nodes(level: number): number;
}

export const LOW_DEGREES: Style = {
  firstDegrees: [],
  turn: 1.2,
  atEdge: (degree) => 0.4 * 0.35 ** (degree - 1),
  growth: 2,
  atProbe: 1,
  nodes: (level) => 800 * 1.6 ** level,
};

/** The most exact for a static kernel, above all in bending. */
export const FEW_ELEMENTS: Style = {
  firstDegrees: [3, 2],
  turn: 1.6,
  atEdge: (degree) => 0.5 * 0.55 ** (degree - 1),
  growth: 7,
  atProbe: 2,
  nodes: (level) => Math.min(3400, 750 * 1.6 ** level),
};
