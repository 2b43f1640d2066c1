import type { Figure } from '@thermolag/compare/src/report/figure.js';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { FIRST } from '../examples.js';
import { Lane } from '../lane.js';
import { changeFiles, opened, trace } from '../state/document.js';
import { dropFit, fitRequest, fitting, startFit, traceRequest } from '../state/fitting.js';
import { takeFiles } from '../state/opening.js';
import { isUpToDate, sound } from '../state/reading.js';
import { choose } from '../state/settings.js';
import type { Answer } from '../worker/tasks.js';
import { FileButton } from './controls.js';
import { PlotView } from './figure.js';
import { FitForm, inFormWords } from './fit-form.js';
import { FitResult } from './fit-result.js';

const lane = new Lane();

function usePreview(): Answer<Figure> | undefined {
  const [preview, setPreview] = useState<Answer<Figure> | undefined>(undefined);
  const request = traceRequest.value;
  useEffect(() => {
    if (request) void lane.ask('preview', request).then((answer) => answer && setPreview(answer));
  }, [request]);
  return preview;
}

function takeSample(): void {
  changeFiles({ trace: { name: `${FIRST.example}.trace.csv`, content: new TextEncoder().encode(FIRST.trace) } });
  choose({ vary: FIRST.vary });
}

const takeTrace = (files: File[]): Promise<void> => takeFiles(files, { areTraces: true });

function Start({ canRead }: { canRead: boolean }): VNode {
  const request = fitRequest.value;
  if (fitting.value && !fitting.value.answer) {
    return (
      <div class="row">
        <button onClick={dropFit}>Cancel the fit</button>
        <span class="tag busy">{fitting.value.progress ?? 'starting'}</span>
      </div>
    );
  }
  const hasUnknowns = request && request.vary.length > 0;
  let hint = `By ${request?.method}, from the problem's values and within their ranges.`;
  if (!hasUnknowns) hint = request ? 'Tick the parameters to find.' : 'Tick a method that covers the problem.';
  return (
    <div class="row">
      <button
        class="primary"
        disabled={!hasUnknowns || !canRead || !isUpToDate.value}
        onClick={() => request && startFit(request)}
      >
        Fit the trace
      </button>
      <span class="note">{hint}</span>
    </div>
  );
}

export function Fit(): VNode | null {
  const preview = usePreview();
  if (!sound.value) return null;
  const { reading } = sound.value;
  if (!reading.isTransient) return <p class="empty">A trace runs through time, and this problem is steady.</p>;
  if (!trace.value) {
    return (
      <div class="empty target">
        <h3>Drop a measured trace here</h3>
        <p>A text table of times and readings. Units in its headings are understood.</p>
        <div class="row">
          <FileButton label="Choose a trace…" onFiles={takeTrace} />
          {opened.value.id === FIRST.example && <button onClick={takeSample}>Try a simulated trace</button>}
        </div>
      </div>
    );
  }
  const { request, answer } = fitting.value ?? {};
  const fault = preview?.fault ?? answer?.fault;
  return (
    <>
      <div class="heading named">
        <h3>{trace.value.name}</h3>
        <span class="gap" />
        <FileButton label="Replace…" onFiles={takeTrace} />
        <button onClick={() => changeFiles({ trace: undefined })}>Remove</button>
      </div>
      <FitForm reading={reading} />
      <Start canRead={Boolean(preview?.output)} />
      {fault && (
        <p class="remark bad" role="alert">
          {inFormWords(fault.message)}
        </p>
      )}
      {request && answer?.output ? (
        <FitResult request={request} fitted={answer.output} />
      ) : (
        preview?.output && <PlotView plot={preview.output} />
      )}
    </>
  );
}
