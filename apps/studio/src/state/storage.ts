// What the browser keeps. Text is stored at once, so that no reload comes between; files may be too large for that.
import { createStore, del, get, set } from 'idb-keyval';
import { notice } from './notice.js';

/** A later format takes another prefix, and so leaves these records whole. */
const PREFIX = 'thermolag-studio/1/';

/** For good, or for this tab alone. */
type Shelf = 'localStorage' | 'sessionStorage';

let hasWarned = false;

function warn(): undefined {
  if (!hasWarned) notice.value = 'This browser will not store your work. Download the problem before you leave.';
  hasWarned = true;
}

export function recall<Value>(key: string, shelf: Shelf = 'localStorage'): Value | undefined {
  try {
    return JSON.parse(window[shelf].getItem(PREFIX + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function recallAll<Value>(start: string): Value[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start));
    return keys.flatMap((key) => recall<Value>(key.slice(PREFIX.length)) ?? []);
  } catch {
    return [];
  }
}

/** Undefined removes the record. */
export function keep(key: string, value: unknown, shelf: Shelf = 'localStorage'): void {
  try {
    if (value === undefined) window[shelf].removeItem(PREFIX + key);
    else window[shelf].setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    warn();
  }
}

const large = createStore('thermolag-studio', 'files');

export async function recallLarge<Value>(key: string): Promise<Value | undefined> {
  try {
    return await get<Value>(PREFIX + key, large);
  } catch {
    return undefined;
  }
}

export async function keepLarge(key: string, value: unknown): Promise<void> {
  try {
    await (value === undefined ? del(PREFIX + key, large) : set(PREFIX + key, value, large));
  } catch {
    warn();
  }
}
