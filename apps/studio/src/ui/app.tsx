import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { opened } from '../state/document.js';
import { notice } from '../state/notice.js';
import { takeFiles } from '../state/opening.js';
import { fault, sound } from '../state/reading.js';
import { Header } from './header.js';
import { Methods } from './methods.js';
import { Parameters } from './parameters.js';
import { ProblemPane } from './problem.js';
import { Results } from './results.js';

const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

function Notice(): VNode {
  return (
    <div class="notice" role="alert">
      {notice.value && (
        <p class="remark doubtful">
          {notice.value}{' '}
          <button class="link" onClick={() => (notice.value = undefined)}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

export function App(): VNode {
  // A narrow screen shows one of the two.
  const [pane, setPane] = useState<'problem' | 'output'>('output');
  const [isDropping, setDropping] = useState(false);
  const title = sound.value?.reading.title || opened.value.name;
  useEffect(() => void (document.title = `${title} · Thermolag Studio`), [title]);
  return (
    <div
      class={`app shows-${pane}`}
      onDragOver={(event) => {
        if (!holdsFiles(event)) return;
        event.preventDefault();
        setDropping(true);
      }}
      onDragLeave={({ relatedTarget }) => relatedTarget || setDropping(false)}
      onDrop={(event) => {
        if (!holdsFiles(event)) return;
        event.preventDefault();
        setDropping(false);
        void takeFiles([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      <Header />
      <Notice />
      <nav aria-label="Panes">
        <button aria-pressed={pane === 'problem'} onClick={() => setPane('problem')}>
          Problem {fault.value && <span class="tag bad">fault</span>}
        </button>
        <button aria-pressed={pane === 'output'} onClick={() => setPane('output')}>
          Results
        </button>
      </nav>
      <main>
        <ProblemPane />
        <Parameters />
        <div class="output">
          <Results />
          <Methods />
        </div>
      </main>
      {isDropping && <div class="dropping">Drop a problem, a table or mesh that it names, or a measured trace</div>}
    </div>
  );
}
