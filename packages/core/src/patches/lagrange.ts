/** The polynomials that are each 1 at one node and 0 at the others. */
export function lagrangeAt(nodes: readonly number[], u: number): number[] {
  return nodes.map((node) =>
    nodes.reduce((all, other) => (other === node ? all : (all * (u - other)) / (node - other)), 1),
  );
}
