import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { strokeOf } from '../state/overlay.js';
import { finished, runs, type Run } from '../state/runs.js';
import type { Frame } from '../worker/frame.js';
import { Select, useWidth } from './controls.js';
import { Framed, PlotView } from './figure.js';

/** In milliseconds, between the frames of a film. */
const PACE = 110;

interface Drawn {
  /** The last that arrived. */
  readonly frame?: Frame;
  readonly progress?: string;
  readonly fault?: string;
}

function useFrame(run: Run | undefined, view: string | undefined, time: number | undefined, width: number): Drawn {
  const [drawn, setDrawn] = useState<Drawn>({});
  const { lane, request } = run ?? {};
  useEffect(() => {
    if (!lane || !request || width === 0) return;
    const onProgress = (progress: string): void => setDrawn(({ frame }) => ({ frame, progress }));
    void lane
      .ask('frame', { request, view, time, width }, onProgress)
      .then((answer) =>
        setDrawn(({ frame }) => (answer ? { frame: answer.output, fault: answer.fault?.message } : { frame })),
      );
  }, [lane, request, view, time, width]);
  return drawn;
}

function Scrubber({ frame, time, setTime }: { frame: Frame; time?: number; setTime: (time: number) => void }): VNode {
  const { stops, index } = frame;
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return undefined;
    const timer = setTimeout(() => setTime(stops[(index + 1) % stops.length].time), PACE);
    return () => clearTimeout(timer);
  }, [isPlaying, frame]);
  // The slider is ahead of the frame while that is drawn.
  const wanted = stops.findIndex((stop) => stop.time === time);
  const { title } = stops[index];
  return (
    <div class="scrubber">
      <button onClick={() => setPlaying(!isPlaying)}>{isPlaying ? 'Pause' : 'Play'}</button>
      <input
        type="range"
        aria-label={title.startsWith('z') ? 'Place along the vessels' : 'Time'}
        aria-valuetext={title}
        max={stops.length - 1}
        value={wanted < 0 ? index : wanted}
        onInput={({ currentTarget }) => {
          setPlaying(false);
          setTime(stops[currentTarget.valueAsNumber].time);
        }}
      />
      <b>{title}</b>
    </div>
  );
}

export function HeatMap(): VNode {
  const [ref, width] = useWidth();
  const [method, setMethod] = useState<string | undefined>(undefined);
  const [view, setView] = useState<string | undefined>(undefined);
  const [time, setTime] = useState<number | undefined>(undefined);
  const [cancelled, setCancelled] = useState<Run['request'] | undefined>(undefined);
  const candidates = runs.value.filter(({ solved }) => solved);
  const run = candidates.find(({ request }) => request.method === method) ?? candidates[0];
  const isCancelled = run !== undefined && cancelled === run.request;
  const isReady = finished.value.includes(run) && !isCancelled;
  const { frame, progress, fault } = useFrame(isReady ? run : undefined, view, time, width);
  const isOutdated = !isReady || frame?.key !== run.request.key;
  const stroke = run && strokeOf(run);
  const profile = useMemo(() => {
    if (!frame?.profile || !stroke) return undefined;
    const panels = frame.profile.panels.map((panel) => ({
      ...panel,
      curves: [{ ...panel.curves[0], method: stroke.method }],
    }));
    return { ...frame.profile, panels, strokes: [{ ...stroke, width: 2.2 }] };
  }, [frame]);
  const cancel = (): void => {
    run.lane.cancel();
    setCancelled(run.request);
  };
  const map = frame?.map;
  return (
    <div ref={ref} class="stack">
      {run && (
        <div class="row">
          {frame && frame.views.length > 1 && (
            <Select
              label="Show"
              value={frame.view}
              options={frame.views.map(({ name, title }) => [name, title])}
              onChange={setView}
            />
          )}
          {candidates.length > 1 && (
            <Select
              label="By"
              value={run.request.method}
              options={candidates.map(({ request }) => [request.method, request.method])}
              onChange={setMethod}
            />
          )}
          {isCancelled && <button onClick={() => setCancelled(undefined)}>Draw the map</button>}
          {isReady && isOutdated && !fault && (
            <span class="row delayed">
              <span class="tag busy">{progress ?? 'reading the field'}</span>
              <button onClick={cancel}>Cancel</button>
            </span>
          )}
        </div>
      )}
      {fault && <p class="remark bad">There is no map. {fault}</p>}
      {run && frame && frame.stops.length > 1 && <Scrubber {...{ frame, time, setTime }} />}
      {run && map && (
        <Framed figure={map} svg={() => map.svg} isOutdated={isOutdated}>
          <div class="drawing map" role="img" aria-label={map.title} dangerouslySetInnerHTML={{ __html: map.svg }} />
        </Framed>
      )}
      {run && profile && <PlotView plot={profile} isOutdated={isOutdated} isLow={Boolean(map)} />}
    </div>
  );
}
