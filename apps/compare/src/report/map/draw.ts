// Draws a heat map as SVG: its panels, the colour bar and the key.
import { formatNumber } from '../../text/numbers.js';
import { element, text } from '../markup.js';
import { colourOf, drawPanel, INK, LINES } from './panel.js';
import type { FieldMap, Pair } from './types.js';

/** In pixels. */
const MARGIN = { left: 66, top: 36, right: 16, bottom: 46 };
const BAR = { width: 14, room: 100, mostHeight: 340 };
const KEY = { height: 30, entryWidth: 140 };
const SHORTEST_SIDE = 130;

function usualRoom({ panels, isOverTime }: FieldMap): Pair<number> {
  if (isOverTime) return [340, 190];
  return panels.length > 1 ? [340, 290] : [640, 420];
}

/** To scale, unless that would make a side too short to read. */
function panelSize({ window, isOverTime }: FieldMap, room: Pair<number>): Pair<number> {
  if (isOverTime) return room;
  const lengths = window.map(([from, to]) => to - from);
  const scale = Math.min(room[0] / lengths[0], room[1] / lengths[1]);
  const [width, height] = lengths.map((length, axis) =>
    scale * length < SHORTEST_SIDE ? room[axis] : Math.round(scale * length),
  );
  return [width, height];
}

export function colourBar(map: Pick<FieldMap, 'levels' | 'colour'>, height: number): string[] {
  const { levels, colour } = map;
  const step = height / (levels.length - 1);
  const every = Math.ceil(16 / step);
  const bands = levels
    .slice(1)
    .map((_, i) =>
      element('rect', { y: height - (i + 1) * step, width: BAR.width, height: step, fill: colourOf(map, i) }),
    );
  const labels = levels.map((level, i) =>
    text(colour.log ? `1e${level}` : formatNumber(level / colour.size, 10), BAR.width + 5, height - i * step + 4),
  );
  return [
    text(colour.title, 0, -12, { fill: INK, 'font-size': 12 }),
    ...bands,
    ...labels.filter((_, i) => i % every === 0),
  ];
}

function keyEntries({ panels }: FieldMap): string[][] {
  const kinds = panels.flatMap(({ outlines, boxes }) => [
    ...outlines.map(({ kind }) => kind),
    ...boxes.map(() => 'box' as const),
  ]);
  const lines = [...new Set(kinds)].map((kind) => [
    element('path', { d: 'M0,0h24', ...LINES[kind].style }),
    text(LINES[kind].name, 30, 4, { fill: INK }),
  ]);
  const probe = [
    element('circle', { cx: 18, r: 3.2, fill: 'white', stroke: INK }),
    text('probe', 30, 4, { fill: INK }),
  ];
  return panels.some(({ probes }) => probes.length > 0) ? [...lines, probe] : lines;
}

const moved = (x: number, y: number, marks: readonly string[]): string =>
  element('g', { transform: `translate(${x},${y})` }, ...marks);

/** `room` is for each panel, without its axes. */
/** A whole picture, on white. */
export function svgOf(width: number, height: number, marks: readonly string[]): string {
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const lettering = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 11, fill: '#52606d' };
  return element('svg', { ...frame, ...lettering }, element('rect', { width, height, fill: 'white' }), ...marks);
}

export function drawMap(map: FieldMap, room = usualRoom(map)): string {
  const size = panelSize(map, room);
  const pitch = [MARGIN.left + size[0] + MARGIN.right, MARGIN.top + size[1] + MARGIN.bottom];
  const columns = map.panels.length * pitch[0] < 900 ? map.panels.length : 2;
  const [right, bottom] = [columns * pitch[0], Math.ceil(map.panels.length / columns) * pitch[1]];
  const panels = map.panels.map((panel, i) =>
    moved(
      MARGIN.left + (i % columns) * pitch[0],
      MARGIN.top + Math.floor(i / columns) * pitch[1],
      drawPanel(map, panel, size),
    ),
  );
  const bar = moved(
    right + 12,
    MARGIN.top,
    colourBar(map, Math.min(BAR.mostHeight, bottom - MARGIN.top - MARGIN.bottom)),
  );
  const key = keyEntries(map).map((marks, i) => moved(MARGIN.left + i * KEY.entryWidth, bottom + 10, marks));
  const [width, height] = [Math.max(right + BAR.room, MARGIN.left + key.length * KEY.entryWidth), bottom + KEY.height];
  return svgOf(width, height, [...panels, bar, ...key]);
}
