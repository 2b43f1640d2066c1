import type { Figure, Panel } from '@thermolag/compare/src/report/figure.js';
import { formatNumber } from '@thermolag/compare/src/text/numbers.js';
import { bisector } from 'd3-array';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { download } from '../download.js';
import { drawPanel, drawWhole, keyOf } from '../plot/draw.js';
import { frameOf, type Frame, type Plot } from '../plot/scales.js';
import { Swatch, useWidth } from './controls.js';

/** In pixels. */
const PANEL = { narrowest: 330, lowest: 210, highest: 300 };

const { center } = bisector(({ x }: { x: number }) => x);

/** The values nearest to the pointer. */
function Readout({
  plot,
  panel,
  frame,
  pixel,
}: {
  plot: Plot;
  panel: Panel;
  frame: Frame;
  pixel: number;
}): VNode | null {
  const last = panel.curves.at(-1)?.dots;
  if (!last?.length) return null;
  const { x } = last[center(last, frame.x.valueAt(pixel))];
  const left = frame.x.pixelOf(x);
  if (!(left >= frame.left - 1 && left <= frame.right + 1)) return null;
  const between = (dots: Panel['curves'][number]['dots']): number => {
    const next = dots.findIndex((dot) => dot.x >= x);
    const [from, to] = [dots[next - 1], dots[next]];
    if (to?.x === x) return to.y;
    return from && to ? from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x) : NaN;
  };
  return (
    <div
      class="readout"
      style={{ left: `${left}px`, top: `${frame.top}px`, height: `${frame.bottom - frame.top}px` }}
      aria-hidden="true"
    >
      <div class={left > frame.width / 2 ? 'before' : 'after'}>
        <b>{plot.x.names?.[x] ?? `${plot.x.title}: ${formatNumber(x / plot.x.size, 4)}`}</b>
        {panel.curves.map(({ method, dots }) => (
          <span>
            <Swatch stroke={plot.strokes?.find((stroke) => stroke.method === method)} />
            {Number.isNaN(between(dots)) ? '–' : formatNumber(between(dots) / plot.y.size, 5)}
          </span>
        ))}
      </div>
    </div>
  );
}

function PanelView({ plot, panel, width, height }: { plot: Plot; panel: Panel; width: number; height: number }): VNode {
  const [pixel, setPixel] = useState<number | undefined>(undefined);
  const { frame, svg } = useMemo(() => {
    const placed = frameOf(plot, panel, width, height);
    return { frame: placed, svg: drawPanel(plot, panel, placed) };
  }, [plot, panel, width, height]);
  return (
    <div
      class="panel"
      onPointerMove={({ clientX, currentTarget }) => setPixel(clientX - currentTarget.getBoundingClientRect().left)}
      onPointerLeave={() => setPixel(undefined)}
    >
      <div
        role="img"
        aria-label={`${plot.y.title} against ${plot.x.title}. ${panel.title}`}
        dangerouslySetInnerHTML={{ __html: svg }}
      />
      {pixel !== undefined && <Readout {...{ plot, panel, frame, pixel }} />}
    </div>
  );
}

interface FramedProps {
  readonly figure: Pick<Figure, 'name' | 'title' | 'caption'>;
  readonly svg: () => string;
  /** An outdated figure is dimmed, and cannot be saved. */
  readonly isOutdated?: boolean;
  readonly children: ComponentChildren;
}

export function Framed({ figure: { name, title, caption }, svg, isOutdated, children }: FramedProps): VNode {
  return (
    <figure class={isOutdated ? 'outdated' : ''}>
      <div class="heading">
        <h3>{title}</h3>
        <button
          class="quiet"
          disabled={isOutdated}
          aria-label={`Download SVG of ${title}`}
          onClick={() => download(`${name}.svg`, svg())}
        >
          SVG
        </button>
      </div>
      {children}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

export function PlotView({ plot, isOutdated, isLow }: { plot: Plot; isOutdated?: boolean; isLow?: boolean }): VNode {
  const [ref, room] = useWidth();
  const columns = plot.panels.length > 1 && room >= 2 * PANEL.narrowest ? 2 : 1;
  const width = Math.floor(room / columns);
  const height = isLow ? PANEL.lowest : Math.round(Math.min(PANEL.highest, Math.max(PANEL.lowest, 0.68 * width)));
  return (
    <Framed figure={plot} svg={() => drawWhole(plot)} isOutdated={isOutdated}>
      <div class="drawing panels" ref={ref}>
        {room > 0 && plot.panels.map((panel) => <PanelView {...{ plot, panel, width, height }} />)}
      </div>
      <ul class="key">
        {keyOf(plot).map((stroke) => (
          <li>
            <Swatch stroke={stroke} />
            {stroke.method}
          </li>
        ))}
      </ul>
    </Framed>
  );
}
