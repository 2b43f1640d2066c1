// Draws a deformed body as SVG, far facets first.
import type { Point } from '@thermolag/core';
import { bisectRight, extent, mean } from 'd3-array';
import { colourBar, svgOf } from '../map/draw.js';
import { colourOf, INK } from '../map/panel.js';
import { element, text } from '../markup.js';
import { normalOf } from './camera.js';
import type { Pose, Scene } from './scene.js';
import type { Surface } from './surface.js';

/** In pixels. */
const FRAMES = { one: [620, 440], several: [380, 290] };
const MARGIN = { left: 80, top: 36, gap: 30 };
const BAR = { room: 110, height: 280 };
const ARROW = 30;

/** Two facets meet in an edge of the body where the cosine between their normals is below this. */
const SHARP = 0.8;

interface Edge {
  readonly ends: readonly [number, number];
  readonly facets: number[];
}

/** Points are matched by their place, since each face or material may have its own. */
function edgesOf({ points, facets }: Surface): Edge[] {
  const edges = new Map<string, Edge>();
  facets.forEach((corners, facet) =>
    corners.forEach((from, i) => {
      const ends = [from, corners[(i + 1) % corners.length]] as const;
      const key = ends
        .map((end) => String(points[end]))
        .sort()
        .join(' ');
      (edges.get(key) ?? edges.set(key, { ends, facets: [] }).get(key)!).facets.push(facet);
    }),
  );
  const normals = facets.map((corners) => normalOf(corners.map((corner) => points[corner])));
  return [...edges.values()].filter(
    ({ facets: [a, b = a] }) => normals[a].reduce((sum, value, axis) => sum + value * normals[b][axis], 0) < SHARP,
  );
}

type Pixel = (point: Point) => string;

function poseMarks(scene: Scene, { places, stresses }: Pose, edges: readonly Edge[], pixel: Pixel): string[] {
  const { surface, camera, levels } = scene;
  const lineOf = (points: readonly Point[], { ends }: Edge): string =>
    `M${ends.map((end) => pixel(points[end])).join('L')}`;
  const edgesAt = surface.facets.map((): Edge[] => []);
  for (const edge of edges) for (const facet of edge.facets) edgesAt[facet].push(edge);
  const facing = surface.facets.flatMap((corners, facet) => {
    const points = corners.map((corner) => places[corner]);
    if (camera.project(normalOf(points))[2] <= 0) return [];
    const band = bisectRight(levels, mean(corners, (corner) => stresses[corner]) ?? 0) - 1;
    const colour = colourOf(scene, Math.min(levels.length - 2, band));
    const marks = [element('path', { d: `M${points.map(pixel).join('L')}Z`, fill: colour, stroke: colour })];
    const rim = edgesAt[facet].map((edge) => lineOf(places, edge)).join('');
    if (rim) marks.push(element('path', { d: rim, stroke: '#e4e7eb', 'stroke-width': 1.6 }));
    return { marks, nearness: mean(points, (point) => camera.project(point)[2])! };
  });
  const atRest = { d: edges.map((edge) => lineOf(surface.points, edge)).join(''), stroke: '#7b8794', fill: 'none' };
  return [
    element('path', atRest),
    element(
      'g',
      { 'stroke-width': 0.6, 'stroke-linejoin': 'round' },
      ...facing.sort((a, b) => a.nearness - b.nearness).flatMap(({ marks }) => marks),
    ),
    element('path', { ...atRest, 'stroke-opacity': '0.45' }),
  ];
}

function triad({ camera }: Scene): string[] {
  return ['x', 'y', 'z'].flatMap((name, axis) => {
    const [right, down] = camera.project([0, 0, 0].with(axis, ARROW));
    return [
      element('line', { x2: right, y2: down, stroke: INK }),
      text(name, 1.3 * right, 1.3 * down + 4, { fill: INK, 'text-anchor': 'middle' }),
    ];
  });
}

export function drawScene(scene: Scene): string {
  const { surface, camera, poses } = scene;
  const seen = [surface.points, ...poses.map(({ places }) => places)].flat().map((point) => camera.project(point));
  const spans = [0, 1].map((axis) => extent(seen, (point) => point[axis]) as [number, number]);
  const frame = poses.length > 1 ? FRAMES.several : FRAMES.one;
  const scale = Math.min(...spans.map(([from, to], axis) => frame[axis] / (to - from)));
  const [across, down] = spans.map(([from, to]) => scale * (to - from));
  const pixel: Pixel = (point) =>
    spans.map(([from], axis) => (scale * (camera.project(point)[axis] - from)).toFixed(1)).join();
  const pitch = [Math.max(across, 100) + MARGIN.gap, down + MARGIN.top + 12];
  const columns = poses.length * pitch[0] < 820 ? poses.length : 2;
  const [right, bottom] = [
    MARGIN.left + columns * pitch[0],
    Math.max(Math.ceil(poses.length / columns) * pitch[1], BAR.height + 2 * MARGIN.top),
  ];
  const moved = (x: number, y: number, marks: readonly string[]): string =>
    element('g', { transform: `translate(${x.toFixed(1)},${y.toFixed(1)})` }, ...marks);
  const edges = edgesOf(surface);
  const panels = poses.map((pose, i) =>
    moved(MARGIN.left + (i % columns) * pitch[0], MARGIN.top + Math.floor(i / columns) * pitch[1], [
      text(pose.title, 0, -12, { fill: INK, 'font-size': 13, 'font-weight': 'bold' }),
      ...poseMarks(scene, pose, edges, pixel),
    ]),
  );
  return svgOf(Math.ceil(right + BAR.room), Math.ceil(bottom), [
    ...panels,
    moved(right + 12, MARGIN.top, colourBar(scene, BAR.height)),
    moved(MARGIN.left / 2 - 4, bottom - 50, triad(scene)),
  ]);
}
