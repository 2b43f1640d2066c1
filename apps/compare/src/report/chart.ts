// Draws a figure as SVG, through Vega-Lite.
import { parse, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import type { Axis, Dot, Figure, Panel } from './figure.js';
import type { Stroke } from './strokes.js';

const INK = '#1f2933';
const MUTED = '#52606d';

const REFERENCE: Stroke = { method: 'reference', colour: INK, dash: [1, 0], width: 1.4 };

const CONFIG = {
  font: 'Helvetica, Arial, sans-serif',
  background: 'white',
  padding: 12,
  view: { stroke: null },
  title: { anchor: 'start', frame: 'group', color: INK, fontSize: 13, offset: 8, limit: 600 },
  axis: {
    gridColor: '#eceff3',
    domainColor: '#9aa5b1',
    tickColor: '#9aa5b1',
    labelColor: MUTED,
    labelFontSize: 11,
    titleColor: MUTED,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    titlePadding: 8,
  },
  legend: {
    orient: 'bottom',
    labelColor: INK,
    labelFontSize: 11.5,
    labelLimit: 240,
    columnPadding: 4,
    columns: 6,
    gridAlign: 'each',
  },
};

/** Vega looks names up in plain objects, where "constructor" is taken. A space of no width sets such a name apart. */
const asKey = (name: string): string => (name in Object.prototype ? `${name}\u200b` : name);

function position(field: 'x' | 'y', { title, log, names, inDecades, isWhole }: Axis, padding = 0): object {
  if (names) {
    return {
      field,
      title,
      type: 'nominal',
      scale: { domain: names.map(asKey) },
      axis: { labelAngle: names.length > 8 ? -45 : 0 },
    };
  }
  if (inDecades) {
    const isDecade = 'abs(log(datum.value) / LN10 - round(log(datum.value) / LN10)) < 1e-6';
    const label =
      field === 'x' ? "format(datum.value, datum.value < 1e-3 ? '.0e' : '~g')" : "format(datum.value, '.0e')";
    const only = (value: unknown, otherwise: unknown): object => ({
      condition: { test: isDecade, value },
      value: otherwise,
    });
    const axis = {
      labelExpr: `${isDecade} ? ${label} : ''`,
      gridOpacity: only(1, 0),
      tickOpacity: only(1, 0),
      labelOverlap: false,
      labelFlush: false,
      tickCount: 8,
    };
    return { field, title, type: 'quantitative', scale: { type: 'log', nice: true }, axis };
  }
  const scale = { ...(log ? { type: 'log' } : { zero: false }), nice: field === 'y', padding };
  const format = log ? (field === 'y' ? '.0e' : '~g') : '.10~g';
  return {
    field,
    title,
    type: 'quantitative',
    scale,
    axis: { tickCount: 5, format, ...(isWhole && { tickMinStep: 1 }) },
  };
}

/** Rounded, since an axis that ends at 99.99999999999999 loses its last tick. */
function inUnit(value: number, { size }: Axis): number {
  return Number((value / size).toPrecision(12));
}

/** In the units of the axes, without what a logarithmic axis cannot show. */
function plotted({ x, y }: Figure, dots: readonly Dot[]): object[] {
  return dots
    .filter((dot) => !x.log || dot.x > 0)
    .map((dot) => ({
      x: x.names ? asKey(x.names[dot.x]) : inUnit(dot.x, x),
      y: Number.isFinite(dot.y) ? inUnit(dot.y, y) : null,
    }));
}

/** The channels that tell the methods apart. They share one legend, whose last entry may be the reference. */
function methodChannels(figure: Figure, strokes: readonly Stroke[]): Record<string, object> {
  const hasMarkers = figure.panels.some(({ markers }) => markers?.some(({ y }) => Number.isFinite(y)));
  const entries = hasMarkers ? [...strokes, REFERENCE] : strokes;
  const forReference = (then: string, otherwise: string): object => ({
    expr: `datum.value === '${REFERENCE.method}' ? ${then} : ${otherwise}`,
  });
  const legend = {
    title: null,
    ...(entries.length === 7 && entries.every(({ method }) => method.length <= 8) && { columns: 7 }),
    symbolType: forReference("'circle'", "'stroke'"),
    symbolSize: forReference('42', '600'),
  };
  const channel = (value: (stroke: Stroke) => unknown): object => ({
    field: 'method',
    sort: entries.map(({ method }) => method),
    type: 'nominal',
    scale: { type: 'ordinal', domain: entries.map(({ method }) => method), range: entries.map(value) },
    legend,
  });
  return {
    color: channel(({ colour }) => colour),
    strokeDash: channel(({ dash }) => dash),
    // Differences lie apart, and need no widths to tell them from each other.
    strokeWidth: channel(({ width }) => (figure.showsDifferences ? 2 : width)),
  };
}

function curveLayers(figure: Figure, { curves }: Panel, strokes: readonly Stroke[]): object[] {
  const encoding = methodChannels(figure, strokes);
  const valuesOf = ({ method, dots }: Panel['curves'][number]): object[] =>
    plotted(figure, dots).map((dot) => ({ ...dot, method }));
  const line = { type: 'line', strokeJoin: 'round', aria: false, ...(figure.dots === 'in order' && { order: false }) };
  // Probes follow no order, so no line joins them.
  const isJoined = !figure.x.names && figure.dots !== 'apart';
  const lines = { data: { values: isJoined ? curves.flatMap(valuesOf) : [] }, mark: line, encoding };
  const hasPoints =
    figure.x.names ||
    figure.dots ||
    curves.some(({ dots }) => dots.length === 1) ||
    (figure.showsDifferences && curves[0].dots.length <= 30);
  const points = curves.map((curve) => {
    const { colour, width } = strokes.find(({ method }) => method === curve.method) as Stroke;
    const size = figure.x.names ? (2.4 * width + 10) ** 2 : 40;
    return {
      data: { values: valuesOf(curve) },
      mark: { type: 'circle', color: colour, size, opacity: 1, aria: false },
    };
  });
  return hasPoints ? [lines, ...points] : [lines];
}

function bandLayers(figure: Figure, { band }: Panel): object[] {
  if (!band) return [];
  const [lower, upper] = band.map((dots) => plotted(figure, dots) as Dot[]);
  const values = lower.map((dot, i) => ({ ...dot, y2: upper[i].y }));
  const shape = figure.x.names ? { type: 'bar', width: 28 } : { type: 'area' };
  return [{ data: { values }, mark: { ...shape, color: '#dcebf5', aria: false }, encoding: { y2: { field: 'y2' } } }];
}

function markerLayers(figure: Figure, { markers = [] }: Panel): object[] {
  const known = markers.filter(({ y }) => Number.isFinite(y));
  const { colour: stroke, width: strokeWidth } = REFERENCE;
  const mark = { type: 'point', size: 42, fill: 'white', stroke, strokeWidth, opacity: 1, aria: false };
  return known.length ? [{ data: { values: plotted(figure, known) }, mark }] : [];
}

/** The line on which y equals x, over the span of the values. */
function diagonalLayers(figure: Figure, { diagonal, curves }: Panel): object[] {
  const xs = curves.flatMap(({ dots }) => dots.map(({ x }) => x));
  if (!diagonal || xs.length === 0) return [];
  const ends = [Math.min(...xs), Math.max(...xs)].map((x) => ({ x, y: x }));
  return [{ data: { values: plotted(figure, ends) }, mark: { type: 'line', color: '#b42318', strokeWidth: 1 } }];
}

function limitLayers({ limit }: Panel, y: object): object[] {
  if (!limit) return [];
  const marks = [
    { type: 'rule', color: '#b42318' },
    { type: 'text', color: '#b42318', text: limit.name, x: 'width', align: 'right', dy: -7 },
  ];
  return marks.map((mark) => ({ data: { values: [{ y: limit.y }] }, mark, encoding: { y } }));
}

function specOf(figure: Figure, strokes: readonly Stroke[]): TopLevelSpec {
  const [x, y] = [position('x', figure.x), position('y', figure.y, figure.x.names ? 16 : 0)];
  const concat = figure.panels.map((panel) => ({
    ...(panel.title && { title: asKey(panel.title) }),
    width: figure.panels.length === 1 ? 780 : 385,
    height: figure.panels.length > 2 ? 200 : 260,
    layer: [
      {
        encoding: { x, y },
        layer: [
          ...bandLayers(figure, panel),
          ...curveLayers(figure, panel, strokes),
          ...markerLayers(figure, panel),
          ...diagonalLayers(figure, panel),
        ],
      },
      ...limitLayers(panel, y),
    ],
  }));
  const resolve = { scale: { y: figure.sharesY ? 'shared' : 'independent', ...(figure.sharesX && { x: 'shared' }) } };
  return {
    config: CONFIG,
    columns: 2,
    bounds: 'flush',
    spacing: { row: 80, column: 104 },
    concat,
    resolve,
  } as TopLevelSpec;
}

export async function drawFigure(figure: Figure, strokes: readonly Stroke[]): Promise<string> {
  const drawn = strokes.filter(({ method }) =>
    figure.panels.some(({ curves }) => curves.some((curve) => curve.method === method)),
  );
  const view = new View(parse(compile(specOf(figure, drawn)).spec), { renderer: 'none' });
  return view.toSVG();
}
