import type { VNode } from 'preact';
import { examples } from '../examples.js';
import { opened } from '../state/document.js';
import { drafts, isEdited, isFile, type Draft } from '../state/drafts.js';
import { openById, takeFiles } from '../state/opening.js';
import { FileButton } from './controls.js';

const GROUPS = [...new Set(examples.map(({ group }) => group))];

function labelOf(draft: Draft): string {
  const when = new Date(draft.time).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'short' });
  return isEdited(draft) ? `${draft.name} (edited ${when})` : draft.name;
}

export function Header(): VNode {
  const files = drafts.value.filter(isFile);
  const edited = drafts.value.map(({ id }) => id);
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width="28" height="28" />
        <span>
          Thermolag <em>Studio</em>
        </span>
      </h1>
      <select
        aria-label="Problem"
        value={opened.value.id}
        onChange={({ currentTarget }) => openById(currentTarget.value)}
      >
        {files.length > 0 && (
          <optgroup key="files" label="Your files">
            {files.map((draft) => (
              <option key={draft.id} value={draft.id}>
                {labelOf(draft)}
              </option>
            ))}
          </optgroup>
        )}
        {GROUPS.map((label) => (
          <optgroup key={label} label={label}>
            {examples
              .filter(({ group }) => group === label)
              .map(({ name, title }) => (
                <option value={name}>{edited.includes(name) ? `${title} (edited)` : title}</option>
              ))}
          </optgroup>
        ))}
      </select>
      <FileButton label="Open…" onFiles={takeFiles} />
    </header>
  );
}
