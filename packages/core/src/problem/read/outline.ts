import type { OutlinePiece, Point } from '../geometry-types.js';
import { SNAP } from '../layers.js';
import { areaOf, CHORD_ERROR, encloses, extentOf, innerPoint, trace, type Polygon } from '../polygon.js';
import type { OutlineDefinition } from '../schema/geometry.js';
import type { ScalarDefinition } from '../schema/values.js';
import { show } from '../suggest.js';
import { LENGTH, POSITION, signed } from '../values/measures.js';
import { materialNamed, type Body, type Materials } from './body.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

type LoopDefinition = OutlineDefinition['outline'];

interface Loop {
  readonly pieces: OutlinePiece[];
  readonly polygon: Polygon;
  readonly size: number;
}

/** Pieces join if their ends are within this fraction of the loop's size. */
const GAP = 1e-6;

function readPiece(entry: Entry<LoopDefinition[number]>, reader: Reader): OutlinePiece {
  const { name } = entry.raw;
  const point = (coordinates: Entry<ScalarDefinition[]>): Point =>
    coordinates.items().map((item) => reader.number(item, POSITION));
  const kind = entry.oneOf('line', 'arc', 'circle', 'ellipse');
  if (kind === 'line') return { name, kind, points: entry.require(kind).items().map(point) };
  if (kind === 'ellipse') {
    const ellipse = entry.require(kind);
    const [a, b] = ellipse
      .get('radii')
      .items()
      .map((radius) => reader.number(radius, LENGTH));
    return { name, kind, center: point(ellipse.get('center')), radii: [a, b] };
  }
  const round = entry.require(kind);
  const circle = { name, center: point(round.get('center')), radius: reader.number(round.get('radius'), LENGTH) };
  if (kind === 'circle') return { ...circle, kind };
  const arc = entry.require(kind);
  const [from, to] = [arc.get('from'), arc.get('to')].map((angle) => reader.number(angle, signed('rad')));
  if (from === to || Math.abs(to - from) > 2 * Math.PI * (1 + SNAP)) {
    const remedy = 'Make it more than 0 and at most 360 deg. An angle without a unit is in radians.';
    arc.fail(`The arc spans ${show((Math.abs(to - from) * 180) / Math.PI)} deg.`, remedy);
  }
  return { ...circle, kind, from, to };
}

function readLoop(entry: Entry<LoopDefinition>, reader: Reader): Loop {
  const items = entry.items();
  const pieces = items.map((item) => readPiece(item, reader));
  const whole = pieces.findIndex(({ kind }) => kind === 'circle' || kind === 'ellipse');
  if (whole >= 0 && pieces.length > 1) {
    items[whole].fail('This piece is closed by itself.', 'Make it the only piece of the outline, or of a hole.');
  }
  const traces = pieces.map(trace);
  const polygon = traces.flat();
  const size = Math.max(...[0, 1].map((axis) => extentOf(polygon, axis)).map(([from, to]) => to - from));
  traces.forEach((points, i) => {
    const [end, next] = [points[points.length - 1], traces[(i + 1) % traces.length][0]];
    if (Math.hypot(end[0] - next[0], end[1] - next[1]) <= GAP * size) return;
    const fault = `This piece ends at (${end.map(show).join(', ')}), but the next starts at (${next.map(show).join(', ')}).`;
    items[i].fail(fault, 'Start each piece where the one before ends, and end the last where the first starts.');
  });
  if (areaOf(polygon) <= SNAP * size ** 2) entry.fail('The pieces enclose no area.', 'Check their points and order.');
  return { pieces, polygon, size };
}

function readHoles(entry: Entry<LoopDefinition[]> | undefined, outer: Loop, reader: Reader): Loop[] {
  const holes: Loop[] = [];
  const corners = ({ polygon }: Loop): Polygon => polygon.filter((_, i) => i % Math.ceil(polygon.length / 32) === 0);
  const within = (inner: Loop, { polygon }: Loop): boolean[] =>
    corners(inner).map((point) => encloses([polygon], point, 0));
  for (const item of entry?.items() ?? []) {
    const hole = readLoop(item, reader);
    if (within(hole, outer).includes(false)) item.fail('The hole reaches outside the outline.', 'Move it inside.');
    if (holes.some((other) => [...within(hole, other), ...within(other, hole)].includes(true))) {
      item.fail('The hole overlaps an earlier one.', 'Move them apart, or draw them as one hole.');
    }
    holes.push(hole);
  }
  return holes;
}

export function readOutline(
  entry: Entry<OutlineDefinition & { height?: ScalarDefinition }>,
  materials: Materials,
  reader: Reader,
): Body {
  const material = materialNamed(entry.get('material'), materials);
  const outer = readLoop(entry.get('outline'), reader);
  const holes = readHoles(entry.optional('holes'), outer, reader);
  const height = entry.optional('height')?.read((item) => reader.number(item, LENGTH));
  const loops = [outer, ...holes];
  const polygons = loops.map(({ polygon }) => polygon);
  const names = loops.flatMap(({ pieces }) => pieces.flatMap(({ name }) => name ?? []));
  return {
    geometry: {
      shape: entry.raw.shape,
      coordinates: reader.setting.coordinates,
      material,
      outline: outer.pieces,
      holes: holes.map(({ pieces }) => pieces),
      height,
    },
    faces: new Map([...names, ...(height ? ['z-min', 'z-max'] : [])].map((name) => [name, [material]])),
    size: Math.max(outer.size, height ?? 0),
    defaultProbes: () => ({ inside: [...innerPoint(polygons), ...(height ? [height / 2] : [])] }),
    whyOutside(point) {
      if (height && Math.abs(point[2] / height - 0.5) > 0.5 + SNAP) return `within z from 0 to ${show(height)} m`;
      return encloses(polygons, point, CHORD_ERROR * outer.size)
        ? undefined
        : 'inside the outline and outside its holes';
    },
  };
}
