// The editor, with the files that the problem names and what is wrong with it.
import type { VNode } from 'preact';
import { downloadProblem } from '../download.js';
import { attachments, changeFiles, opened } from '../state/document.js';
import { isFile } from '../state/drafts.js';
import { editor, goToLine, replaceText, text } from '../state/editor.js';
import { closeFile } from '../state/opening.js';
import { fault, lineOf, sound } from '../state/reading.js';

function Remark({ message, line, tone }: { message: string; line?: number; tone: string }): VNode {
  return (
    <p class={`remark ${tone}`}>
      {message}{' '}
      {line && (
        <button class="link" onClick={() => goToLine(line)}>
          Go to line {line}
        </button>
      )}
    </p>
  );
}

function Remarks(): VNode {
  const { name } = opened.value;
  const found = fault.value;
  const warnings = sound.value?.reading.warnings ?? [];
  return (
    <div class="remarks" role="status">
      {found ? (
        <Remark tone="bad" message={found.message} line={found.file === name ? found.line : undefined} />
      ) : (
        warnings.map((message) => <Remark tone="doubtful" message={message} line={lineOf(message, name)} />)
      )}
    </div>
  );
}

function Attachments(): VNode | null {
  const names = [...attachments.value.keys()];
  const remove = (name: string): void =>
    changeFiles({ attachments: new Map([...attachments.value].filter(([other]) => other !== name)) });
  if (names.length === 0) return null;
  return (
    <ul class="chips" aria-label="Attached files">
      {names.map((name) => (
        <li>
          {name}
          <button class="link" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}

function mount(holder: HTMLElement | null): void {
  holder?.append(editor.dom);
}

export function ProblemPane(): VNode {
  const draft = opened.value;
  const isEdited = text.value !== draft.original;
  const revert = (): void => {
    replaceText(draft.original);
    editor.focus();
  };
  return (
    <section class="problem" aria-label="Editor">
      <div class="heading named">
        <h2>{draft.name}</h2>
        {isEdited && <span class="tag">edited</span>}
        <span class="gap" />
        {isEdited && (
          <button
            class="quiet"
            title="Back to the text as it was opened. Undo brings your edits back."
            onClick={revert}
          >
            Revert
          </button>
        )}
        {!isEdited && isFile(draft) && (
          <button class="quiet" title="Remove it from this browser's list" onClick={closeFile}>
            Close
          </button>
        )}
        <button class="quiet" aria-label="Download the problem" onClick={downloadProblem}>
          Download
        </button>
      </div>
      <div class="editor" ref={mount} />
      <p id="editor-keys">Tab indents. Escape, then Tab, leaves the editor.</p>
      <Attachments />
      <Remarks />
    </section>
  );
}
