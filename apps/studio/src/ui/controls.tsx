// Small parts that several panes share.
import type { Stroke } from '@thermolag/compare/src/report/strokes.js';
import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** The width of an element, as it changes. A hidden one keeps its last. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth((last) => ref.current?.clientWidth || last);
    const observer = new ResizeObserver(measure);
    if (ref.current) observer.observe(ref.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

interface SelectProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

export function Select<Value>({ label, value, options, onChange }: SelectProps<Value>): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={options.findIndex(([one]) => one === value)}
        onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
      >
        {options.map(([, name], i) => (
          <option value={i}>{name}</option>
        ))}
      </select>
    </label>
  );
}

interface CheckProps {
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: () => void;
  readonly children: ComponentChildren;
}

export function Check({ children, ...input }: CheckProps): VNode {
  return (
    <label class="check">
      <input type="checkbox" {...input} />
      {children}
    </label>
  );
}

export function FileButton({ label, onFiles }: { label: string; onFiles: (files: File[]) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button onClick={() => input.current?.click()}>{label}</button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // So that the same file can be chosen again once it has changed.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

export function Swatch({ stroke }: { stroke?: Stroke }): VNode {
  return (
    <svg class="swatch" width="26" height="14" aria-hidden="true">
      {stroke && (
        <path d="M0 7H26" stroke={stroke.colour} stroke-width={stroke.width} stroke-dasharray={String(stroke.dash)} />
      )}
    </svg>
  );
}

/** The first row holds the headings. */
export function Table({ rows: [headings, ...rows] }: { rows: readonly (readonly string[])[] }): VNode {
  return (
    <div class="scrolls">
      <table class="numbers">
        <thead>
          <tr>{headings.map((cell) => (cell ? <th scope="col">{cell}</th> : <td />))}</tr>
        </thead>
        <tbody>
          {rows.map(([first, ...cells]) => (
            <tr>
              <th scope="row">{first}</th>
              {cells.map((cell) => (
                <td colSpan={cells.length === 1 ? headings.length - 1 : 1}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
