// Draws one panel of a heat map, with its top left corner at the origin.
import { ticks } from 'd3-array';
import { interpolateInferno } from 'd3-scale-chromatic';
import { CRITERIA } from '../../text/lesion-table.js';
import { formatNumber } from '../../text/numbers.js';
import { element, text } from '../markup.js';
import type { Axis } from '../figure.js';
import type { FieldMap, Interval, MapPanel, Pair, Scale } from './types.js';

export const INK = '#1f2933';
const RULE = '#9aa5b1';
const RIM = '#616e7c';
const NO_FIELD = '#cbd2d9';

/** In colours that the map does not use. */
export const LINES = {
  melt: { name: 'melt front', style: { stroke: '#22d3ee', 'stroke-width': 2 } },
  damage: { name: CRITERIA.damage, style: { stroke: '#4ade80', 'stroke-width': 2 } },
  cem43: { name: CRITERIA.cem43, style: { stroke: '#7dd3fc', 'stroke-width': 1.6, 'stroke-dasharray': '5 3' } },
  now: { name: 'time shown', style: { stroke: '#60a5fa', 'stroke-width': 2 } },
  box: { name: 'layer or region', style: { stroke: '#a8b3c0', 'stroke-width': 1.4, 'stroke-dasharray': '3 2' } },
};

const MOST_NAMED_PROBES = 12;

/** Of the band above level i. Inferno's lightness rises evenly, so it reads in grey and with colour blindness. */
export function colourOf({ levels }: Pick<FieldMap, 'levels'>, i: number): string {
  return interpolateInferno(0.06 + (0.92 * i) / Math.max(1, levels.length - 2));
}

function scaleOf({ window, runsDown }: FieldMap, size: Pair<number>): Scale {
  return (axis, value) => {
    const [from, to] = window[axis];
    const fraction = (value - from) / (to - from);
    return size[axis] * (axis === 1 && !runsDown ? 1 - fraction : fraction);
  };
}

function fieldMarks(
  map: FieldMap,
  { lattice, values, outlines }: MapPanel,
  scale: Scale,
  [width, height]: Pair<number>,
): string[] {
  const bands = map.levels.slice(0, -1).flatMap((level, i) => {
    const d = lattice.areaPath(values, i === 0 ? -Number.MAX_VALUE : level, scale);
    return d ? element('path', { d, fill: colourOf(map, i) }) : [];
  });
  const lines = outlines.map(({ kind, levels }) =>
    element('path', { d: lattice.linePath(levels, 0, scale), fill: 'none', ...LINES[kind].style }),
  );
  const isolines = { stroke: 'white', 'stroke-opacity': '0.45', 'stroke-width': 0.6, 'fill-rule': 'evenodd' };
  const rim = lattice.rimPath?.(scale);
  return [
    rim === undefined
      ? element('rect', { width, height, fill: NO_FIELD })
      : element('path', { d: rim, fill: NO_FIELD, 'fill-rule': 'evenodd' }),
    element('g', isolines, ...bands),
    ...(rim ? [element('path', { d: rim, fill: 'none', stroke: RIM, 'stroke-linejoin': 'round' })] : []),
    ...lines,
  ];
}

function boxMarks({ boxes }: MapPanel, scale: Scale): string[] {
  return boxes.map((box) => {
    const [[left, right], [top, bottom]] = box.map((ends, axis) => ends.map((at) => scale(axis, at).toFixed(1)));
    const isLine = left === right || top === bottom;
    const d = `M${left},${top}H${right}V${bottom}${isLine ? '' : `H${left}Z`}`;
    return element('path', { d, fill: 'none', ...LINES.box.style });
  });
}

/** Each name goes on the nearest line that no earlier one takes. */
function probeMarks({ probes }: MapPanel, scale: Scale, [width, height]: Pair<number>, isNamed: boolean): string[] {
  const shown = probes
    .map(({ name, at }) => ({ name, x: scale(0, at[0]), y: scale(1, at[1]) }))
    .filter(({ x, y }) => x > -1 && x < width + 1 && y > -1 && y < height + 1);
  const halo = { fill: 'white', stroke: INK, 'stroke-width': 2.5, 'paint-order': 'stroke', 'stroke-linejoin': 'round' };
  const dots = shown.map(({ x, y }) => element('circle', { cx: x, cy: y, r: 3.2, fill: 'white', stroke: INK }));
  if (!isNamed || shown.length > MOST_NAMED_PROBES) return dots;
  const taken: { left: number; right: number; y: number }[] = [];
  const names = shown.map(({ name, x, y }) => {
    const length = 6.2 * name.length;
    const left = x + 6 + length > width ? x - 6 - length : x + 6;
    const isFree = (line: number): boolean =>
      taken.every(
        (other) => Math.abs(other.y - line) >= 12 || other.right < left - 8 || other.left > left + length + 8,
      );
    const lines = [-6, 14, -18, 26].map((shift) => y + shift).filter((line) => line > 10 && line < height - 2);
    const line = lines.find(isFree) ?? lines[0];
    taken.push({ left, right: left + length, y: line });
    return text(name, left, line, halo);
  });
  return [...dots, ...names];
}

/** Along a logarithmic axis the window holds logarithms, and the ticks are whole powers of ten. */
function ticksOf({ size, log }: Axis, [from, to]: Interval, pixels: number): { label: string; value: number }[] {
  if (!log)
    return ticks(from / size, (to / size) * (1 + 1e-9), pixels / 60).map((tick) => ({
      label: formatNumber(tick),
      value: tick * size,
    }));
  const shift = Math.log10(size);
  return ticks(from - shift - 1e-9, to - shift + 1e-9, pixels / 60)
    .filter(Number.isInteger)
    .map((power) => ({ label: formatNumber(10 ** power), value: power + shift }));
}

function axisMarks({ axes, window }: FieldMap, scale: Scale, [width, height]: Pair<number>): string[] {
  const [across, down] = axes.map((along, axis) =>
    ticksOf(along, window[axis], [width, height][axis]).map(({ label, value }) => ({ label, at: scale(axis, value) })),
  );
  const strokes = [
    ...across.map(({ at }) => `M${at.toFixed(1)},${height}v5`),
    ...down.map(({ at }) => `M0,${at.toFixed(1)}h-5`),
  ];
  const title = { 'text-anchor': 'middle', 'font-size': 12 };
  return [
    element('path', { d: `M0,0H${width}V${height}H0Z${strokes.join('')}`, fill: 'none', stroke: RULE }),
    ...across.map(({ label, at }) => text(label, at, height + 17, { 'text-anchor': 'middle' })),
    ...down.map(({ label, at }) => text(label, -8, at + 4, { 'text-anchor': 'end' })),
    text(axes[0].title, width / 2, height + 35, title),
    text(axes[1].title, -height / 2, -42, { ...title, transform: 'rotate(-90)' }),
  ];
}

/** The probes are named in the first panel only. */
export function drawPanel(map: FieldMap, panel: MapPanel, size: Pair<number>): string[] {
  const [width, height] = size;
  const scale = scaleOf(map, size);
  return [
    text(panel.title, 0, -10, { fill: INK, 'font-size': 13, 'font-weight': 'bold' }),
    // An inner svg element clips what lies outside the window.
    element('svg', { width, height }, ...fieldMarks(map, panel, scale, size), ...boxMarks(panel, scale)),
    ...axisMarks(map, scale, size),
    ...probeMarks(panel, scale, size, panel === map.panels[0]),
  ];
}
