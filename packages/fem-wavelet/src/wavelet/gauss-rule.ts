import { gaussLegendre } from '@thermolag/linalg';

export type Rule = readonly { readonly at: number; readonly weight: number }[];

export function gaussRule(points: number, from: number, to: number): Rule {
  const { nodes, weights } = gaussLegendre(points);
  const half = (to - from) / 2;
  return Array.from(nodes, (node, i) => ({ at: from + half * (1 + node), weight: half * weights[i] }));
}
