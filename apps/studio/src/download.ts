import { Lane } from './lane.js';
import { opened } from './state/document.js';
import { text } from './state/editor.js';
import { notice } from './state/notice.js';
import { sound } from './state/reading.js';
import { chosen, finished } from './state/runs.js';

/** In milliseconds: the browser reads the content after the click has returned. */
const LIFETIME = 60_000;

function save(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LIFETIME);
}

export const downloadProblem = (): void => save(opened.peek().name, text.peek());

/** As a file that is named after the problem. */
export function download(ending: string, content: string): void {
  save(`${opened.peek().name.replace(/\.\w+$/, '')}-${ending}`, content);
}

const lane = new Lane();

export async function downloadResults(form: 'csv' | 'json'): Promise<void> {
  const done = finished.peek();
  const refused = (sound.peek()?.reading.methods ?? []).filter(
    ({ id, refusal }) => refusal && chosen.peek().includes(id),
  );
  const { source, tolerance } = done[0].request;
  const answer = await lane.ask('tabulate', {
    source,
    tolerance,
    solutions: [...new Map(done.flatMap(({ solved }) => (solved ? [[solved.data.method, solved.data]] : []))).values()],
    failures: [
      ...done.flatMap(({ request, fault }) =>
        fault ? { method: request.method, status: fault.status, reason: fault.message } : [],
      ),
      ...refused.map(({ id, refusal }) => ({ method: id, status: 'refused' as const, reason: refusal })),
    ],
  });
  if (answer?.fault) notice.value = answer.fault.message;
  else if (answer) download(form === 'csv' ? 'probes.csv' : 'result.json', answer.output[form]);
}
