// From a panel's values to pixels.
import type { Axis, Dot, Figure, Panel } from '@thermolag/compare/src/report/figure.js';
import { formatNumber } from '@thermolag/compare/src/text/numbers.js';
import { extent, ticks } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';

type Span = readonly [number, number];

export interface Plot extends Figure {
  /** In SI. They hold the axes still from one time to the next. */
  readonly spans?: { readonly x: Span; readonly y: Span };
}

export interface Scale {
  /** From SI. */
  pixelOf(value: number): number;
  valueAt(pixel: number): number;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly x: Scale;
  readonly y: Scale;
}

/** In pixels. */
export const LETTER_WIDTH = 6.4;
const MARGIN = { left: 32, right: 18, top: 12, title: 18, bottom: 44 };
const TICK_SPACING = { x: 80, y: 48 };

function namedScale(names: readonly string[], range: Span): Scale {
  const scale = scaleLinear([-0.5, names.length - 0.5], range);
  return { pixelOf: scale, valueAt: scale.invert, ticks: names.map((label, i) => ({ at: scale(i), label })) };
}

/** A span with no visible width is widened, so that round-off is not drawn as a curve. */
function spanOf(values: readonly number[], { log, size }: Axis): Span {
  const [low = 1, high = 1] = extent(
    values.filter((value) => Number.isFinite(value) && (!log || value > 0)),
    (value) => value / size,
  );
  if (high - low > 1e-10 * Math.abs(high)) return [Number(low.toPrecision(12)), Number(high.toPrecision(12))];
  const reach = Math.abs(high) / 100 || 1;
  return [low - reach, high + reach];
}

function numericScale(axis: Axis, values: readonly number[], range: Span, spacing: number, isRounded: boolean): Scale {
  const count = Math.max(2, Math.abs(range[1] - range[0]) / spacing);
  const [low, high] = spanOf(values, axis);
  // A slight undershoot of a round initial value is not worth another tick.
  const slack = isRounded && !axis.log ? 2e-3 * (high - low) : 0;
  const scale = (axis.log ? scaleLog() : scaleLinear()).domain([low + slack, high - slack]).range(range);
  if (isRounded) scale.nice(count);
  const [from, to] = scale.domain().map(Math.log10);
  const decades = axis.log ? ticks(from, to, Math.min(count, to - from)).filter(Number.isInteger) : [];
  const marks = decades.length > 1 ? decades.map((power) => 10 ** power) : scale.ticks(count);
  return {
    pixelOf: (value) => scale(value / axis.size),
    valueAt: (pixel) => scale.invert(pixel) * axis.size,
    ticks: marks.map((value) => ({ at: scale(value), label: formatNumber(value, 11).replace('e+', 'e') })),
  };
}

export function frameOf(plot: Plot, panel: Panel, width: number, height: number): Frame {
  const dotsOf = ({ curves }: Panel): Dot[] => curves.flatMap(({ dots }) => dots);
  const top = MARGIN.top + (panel.title ? MARGIN.title : 0);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const heights = plot.spans?.y ?? (plot.sharesY ? plot.panels : [panel]).flatMap(dotsOf).map(({ y }) => y);
  const y = numericScale(plot.y, heights, [bottom, top], TICK_SPACING.y, true);
  const left = MARGIN.left + LETTER_WIDTH * Math.max(3, ...y.ticks.map(({ label }) => label.length));
  const x = plot.x.names
    ? namedScale(plot.x.names, [left, right])
    : numericScale(plot.x, plot.spans?.x ?? dotsOf(panel).map((dot) => dot.x), [left, right], TICK_SPACING.x, false);
  return { width, height, left, right, top, bottom, x, y };
}
