// Draws a figure's panels as SVG. The reports' charts have one size and take too long to follow a slider.
import type { Dot, Panel } from '@thermolag/compare/src/report/figure.js';
import { element, text } from '@thermolag/compare/src/report/markup.js';
import type { Stroke } from '@thermolag/compare/src/report/strokes.js';
import { frameOf, LETTER_WIDTH, type Frame, type Plot } from './scales.js';

const INK = '#1f2933';
const LIMIT = '#b42318';
const LETTERING = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 11.5, fill: '#52606d' };

/** In pixels. */
const SAVED = { width: 880, height: 320, heading: 40, keyLine: 22, keyEntry: 220 };
const OVERHANG = 5;

/** Of the strokes that the plot draws, in order. */
export function keyOf({ strokes = [], panels }: Plot): Stroke[] {
  return strokes.filter(({ method }) => panels.some(({ curves }) => curves.some((curve) => curve.method === method)));
}

function line(d: string, { colour, width, dash }: Stroke): string {
  const style = { stroke: colour, 'stroke-width': width, 'stroke-dasharray': String(dash), 'stroke-linejoin': 'round' };
  return element('path', { d, fill: 'none', ...style });
}

function curveMarks(plot: Plot, dots: readonly Dot[], stroke: Stroke, { x, y }: Frame): string[] {
  const pixels = dots.map((dot) => [x.pixelOf(dot.x), y.pixelOf(dot.y)]);
  const isShown = (i: number): boolean => pixels[i]?.every(Number.isFinite) ?? false;
  // Probes follow no order, so no line joins them.
  if (plot.x.names || dots.length === 1)
    return pixels.flatMap(([cx, cy], i) =>
      isShown(i) ? element('circle', { cx, cy, r: 3 + stroke.width, fill: stroke.colour }) : [],
    );
  const steps = pixels.map((pixel, i) =>
    isShown(i) ? `${isShown(i - 1) ? 'L' : 'M'}${pixel.map((at) => at.toFixed(1))}` : '',
  );
  return [line(steps.join(''), stroke)];
}

function axisMarks(plot: Plot, { x, y, left, right, top, bottom }: Frame): string[] {
  const grid = [
    ...x.ticks.map(({ at }) => `M${at},${top}V${bottom}`),
    ...y.ticks.map(({ at }) => `M${left},${at}H${right}`),
  ];
  const letters = Math.max(2, Math.floor((right - left) / x.ticks.length / LETTER_WIDTH));
  const fitted = (label: string): string =>
    plot.x.names && label.length > letters ? `${label.slice(0, letters - 1)}…` : label;
  const middle = { 'text-anchor': 'middle' };
  return [
    element('path', { d: grid.join(''), stroke: '#eceff3' }),
    element('path', { d: `M${left},${top}V${bottom}H${right}`, fill: 'none', stroke: '#9aa5b1' }),
    ...x.ticks.map(({ at, label }) => text(fitted(label), at, bottom + 17, middle)),
    ...y.ticks.map(({ at, label }) => text(label, left - 7, at + 4, { 'text-anchor': 'end' })),
    text(plot.x.title, (left + right) / 2, bottom + 36, { ...middle, 'font-size': 12 }),
    text(plot.y.title, -(top + bottom) / 2, 13, { ...middle, 'font-size': 12, transform: 'rotate(-90)' }),
  ];
}

export function drawPanel(plot: Plot, panel: Panel, frame: Frame, place = {}): string {
  const { width, height, left, right, top, bottom } = frame;
  const curves = panel.curves.flatMap(({ method, dots }) => {
    const stroke = plot.strokes?.find((one) => one.method === method);
    return stroke ? curveMarks(plot, dots, stroke, frame) : [];
  });
  const level = panel.limit ? frame.y.pixelOf(panel.limit.y) : NaN;
  const limit = panel.limit &&
    level >= top &&
    level <= bottom && [
      element('path', { d: `M${left},${level}H${right}`, stroke: LIMIT }),
      text(panel.limit.name, right, level - 5, { fill: LIMIT, 'text-anchor': 'end' }),
    ];
  // An inner svg element clips what lies beyond the ends of the axis.
  const clip = { x: left - OVERHANG, y: 0, width: right - left + 2 * OVERHANG, height };
  return element(
    'svg',
    { ...place, width, height, ...LETTERING },
    text(panel.title, left, 15, { fill: INK, 'font-size': 13, 'font-weight': 'bold' }),
    ...axisMarks(plot, frame),
    ...(limit || []),
    element('svg', { ...clip, viewBox: Object.values(clip).join(' '), class: 'curves' }, ...curves),
  );
}

/** A file that stands alone, with its title and key. */
export function drawWhole(plot: Plot): string {
  const columns = Math.min(2, plot.panels.length);
  const width = SAVED.width / columns - 12;
  const panels = plot.panels.map((panel, i) => {
    const place = { x: 12 + (i % columns) * width, y: SAVED.heading + Math.floor(i / columns) * SAVED.height };
    return drawPanel(plot, panel, frameOf(plot, panel, width, SAVED.height), place);
  });
  const keyTop = SAVED.heading + Math.ceil(panels.length / columns) * SAVED.height + SAVED.keyLine;
  const key = keyOf(plot).map((stroke, i) => {
    const [x, y] = [60 + (i % 3) * (SAVED.keyEntry + 50), keyTop + Math.floor(i / 3) * SAVED.keyLine];
    return line(`M${x},${y - 4}h28`, stroke) + text(stroke.method, x + 36, y, { fill: INK });
  });
  const size = { width: SAVED.width, height: keyTop + Math.ceil(key.length / 3) * SAVED.keyLine };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}`, ...LETTERING },
    element('rect', { ...size, fill: 'white' }),
    text(plot.title, 16, 26, { fill: INK, 'font-size': 16, 'font-weight': 'bold' }),
    ...panels,
    ...key,
  );
}
