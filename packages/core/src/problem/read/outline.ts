import { firstContact, TOUCH } from '../../geometry/contact.js';
import { curvesOf, sweptArea } from '../../geometry/curve.js';
import { encloses, GAP, innerPoint, loopOf, sizeOf, type Loop } from '../../geometry/outline.js';
import { distance } from '../../geometry/plane.js';
import { lengthOf, spansOf } from '../../geometry/span.js';
import type { OutlinePiece, Point } from '../geometry-types.js';
import { SNAP } from '../layers.js';
import type { OutlineDefinition } from '../schema/geometry.js';
import type { ScalarDefinition } from '../schema/values.js';
import { show } from '../suggest.js';
import { LENGTH, POSITION, signed } from '../values/measures.js';
import { materialNamed, type Body, type Materials } from './body.js';
import type { Entry } from './entry.js';
import type { Reader } from './reader.js';

type LoopDefinition = OutlineDefinition['outline'];

/** A loop as it was written. */
interface Drawing {
  readonly entry: Entry<LoopDefinition>;
  readonly pieces: OutlinePiece[];
  readonly loop: Loop;
}

const showPoint = (point: Point): string => `(${point.map(show).join(', ')})`;
const titleOf = ({ kind, name }: OutlinePiece): string => (name === undefined ? kind : `${kind} "${name}"`);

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

function readLoop(entry: Entry<LoopDefinition>, reader: Reader): Drawing {
  const items = entry.items();
  const pieces = items.map((item) => readPiece(item, reader));
  const whole = pieces.findIndex(({ kind }) => kind === 'circle' || kind === 'ellipse');
  if (whole >= 0 && pieces.length > 1) {
    const fault = `The ${titleOf(pieces[whole])} is closed by itself.`;
    items[whole].fail(fault, 'Make it the only piece of the outline, or of a hole.');
  }
  const curves = pieces.map(curvesOf);
  const size = sizeOf(curves.flat());
  pieces.forEach((piece, i) => {
    const [end, next] = [curves[i].at(-1)!.end, curves[(i + 1) % pieces.length][0].start];
    if (distance(end, next) <= GAP * size) return;
    const fault = `The ${titleOf(piece)} ends at ${showPoint(end)}, but the next piece starts at ${showPoint(next)}.`;
    items[i].fail(fault, 'Start each piece where the one before ends, and end the last where the first starts.');
  });
  const loop = loopOf(pieces);
  if (loop.every((curve) => Math.abs(sweptArea(curve, loop[0].start)) <= TOUCH * size ** 2)) {
    entry.fail('The pieces enclose no area.', 'Check their points and order.');
  }
  return { entry, pieces, loop };
}

/** Checks that no curve is a mere point, and that curves meet only where they join. */
function checkCurves(drawings: readonly Drawing[], size: number): void {
  const places = new Map(
    drawings.flatMap(({ entry, pieces }, loop) => entry.items().map((item, i) => [pieces[i], { item, loop }] as const)),
  );
  const curves = drawings.flatMap(({ loop }) => loop);
  const point = curves.flatMap(spansOf).find((span) => lengthOf(span) <= 2 * TOUCH * size);
  if (point) {
    const { piece } = point.curve;
    const fault = `The ${titleOf(piece)} has a stretch of no length at ${showPoint(point.start)}.`;
    places.get(piece)!.item.fail(fault, piece.kind === 'line' ? 'Remove the repeated point.' : 'Enlarge or remove it.');
  }
  const contact = firstContact(curves, size);
  if (!contact) return;
  const [piece, other] = [contact.later.piece, contact.earlier.piece];
  const [here, there] = [places.get(piece)!, places.get(other)!];
  const { line, key } = there.item.location;
  const obstacle = piece === other ? 'itself' : `the ${titleOf(other)} (${line ? `line ${line}` : key})`;
  // Digits below the accuracy of the search would be noise.
  const digit = 10 ** Math.floor(Math.log10(GAP * size));
  const place = showPoint(contact.point.map((x) => Math.round(x / digit) * digit));
  const fault = `The ${titleOf(piece)} crosses or touches ${obstacle} at ${place}.`;
  if (here.loop === there.loop) here.item.fail(fault, 'List the pieces and their points in order round the edge.');
  if (there.loop > 0)
    here.item.fail(`The hole overlaps an earlier one. ${fault}`, 'Move them apart, or draw them as one.');
  here.item.fail(
    `The hole reaches outside the outline. ${fault}`,
    'Move it inside, or draw it as part of the outline.',
  );
}

/** Since no loops cross, one point of each tells where it lies. */
function checkHoles(outer: Drawing, holes: readonly Drawing[]): void {
  const within = (inner: Drawing, { loop }: Drawing): boolean => encloses([loop], inner.loop[0].start);
  holes.forEach((hole, i) => {
    if (!within(hole, outer)) hole.entry.fail('The hole lies outside the outline.', 'Move it inside.');
    const other = holes.slice(0, i).findIndex((earlier) => within(hole, earlier) || within(earlier, hole));
    if (other < 0) return;
    const fault = `The hole lies ${within(hole, holes[other]) ? 'inside' : 'around'} hole ${other + 1}.`;
    hole.entry.fail(fault, 'Remove the inner one, or move them apart.');
  });
}

export function readOutline(
  entry: Entry<OutlineDefinition & { height?: ScalarDefinition }>,
  materials: Materials,
  reader: Reader,
): Body {
  const material = materialNamed(entry.get('material'), materials);
  const outer = readLoop(entry.get('outline'), reader);
  const holes = (entry.optional('holes')?.items() ?? []).map((hole) => readLoop(hole, reader));
  const size = sizeOf(outer.loop);
  checkCurves([outer, ...holes], size);
  checkHoles(outer, holes);
  const height = entry.optional('height')?.read((item) => reader.number(item, LENGTH));
  const loops = [outer, ...holes].map(({ loop }) => loop);
  const names = loops.flat().flatMap(({ piece }) => piece.name ?? []);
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
    size: Math.max(size, height ?? 0),
    defaultProbes: () => ({ inside: [...innerPoint(loops), ...(height ? [height / 2] : [])] }),
    whyOutside(point) {
      if (height && Math.abs(point[2] / height - 0.5) > 0.5 + SNAP) return `within z from 0 to ${show(height)} m`;
      if (encloses(loops, point, GAP * size)) return undefined;
      const hole = holes.findIndex(({ loop }) => encloses([loop], point));
      return hole < 0 ? 'inside the outline' : `out of hole ${hole + 1}`;
    },
  };
}
