import { InputError, type InputLocation } from '../../errors.js';
import type { Locate, Path } from '../schema/validate.js';
import { suggest } from '../suggest.js';

type Item<T> = T extends readonly (infer Element)[] ? Element : never;

/** A part of a definition that knows where it stands, so that it can be blamed. */
export class Entry<T> {
  constructor(
    readonly raw: T,
    private readonly locate: Locate,
    private readonly path: Path = [],
  ) {}

  get location(): InputLocation {
    return this.locate(this.path);
  }

  get<Key extends keyof T & (string | number)>(key: Key): Entry<T[Key]> {
    return new Entry(this.raw[key], this.locate, [...this.path, key]);
  }

  optional<Key extends keyof T & (string | number)>(key: Key): Entry<NonNullable<T[Key]>> | undefined {
    const raw = this.raw[key];
    return raw === undefined || raw === null ? undefined : this.get(key).holding(raw);
  }

  /** For a key that the schema leaves optional but this problem needs. */
  require<Key extends keyof T & string>(key: Key, remedy = 'Add it.'): Entry<NonNullable<T[Key]>> {
    return this.optional(key) ?? this.get(key).fail(`"${key}" is missing.`, remedy);
  }

  /** The one of these keys that is given. */
  oneOf<Key extends keyof T & string>(...keys: Key[]): Key {
    const [first, second] = keys.filter((key) => this.optional(key));
    const choice = keys.map((key) => `"${key}"`).join(' or ');
    if (second) this.get(second).fail(`"${first}" and "${second}" exclude each other.`, 'Keep one of them.');
    return first ?? this.fail(`${choice} is missing.`, 'Add one of them.');
  }

  /** The same place, with its value under a narrower type. */
  holding<Narrow>(raw: Narrow): Entry<Narrow> {
    return new Entry(raw, this.locate, this.path);
  }

  /** The items of a list; a single value is a list of one. */
  items<Element = Item<T>>(): Entry<Element>[] {
    if (!Array.isArray(this.raw)) return [this.holding(this.raw as unknown as Element)];
    return this.raw.map((item: Element, i) => new Entry(item, this.locate, [...this.path, i]));
  }

  /** Reads each member of a mapping. */
  mapNamed<Result>(read: (member: Entry<T[keyof T & string]>, name: string) => Result): Record<string, Result> {
    const names = Object.keys(this.raw as object) as (keyof T & string)[];
    return dictionary(names.map((name) => [name, read(this.get(name), name)]));
  }

  /** Hands the entry to a reader; reads well after `optional(key)?.`. */
  read<Result>(reader: (entry: Entry<T>) => Result): Result {
    return reader(this);
  }

  checkName(noun: string, name: string, choices: readonly string[], ifNone?: string): void {
    if (!choices.includes(name)) this.fail(`Unknown ${noun} "${name}".`, suggest(name, choices, ifNone));
  }

  /** The text of a warning about this entry. */
  remark(observation: string, remedy: string): string {
    return new InputError(observation, remedy, this.location).message;
  }

  fail(fault: string, remedy: string): never {
    throw new InputError(fault, remedy, this.location);
  }
}

/** A record without a prototype, in which a name such as `constructor` is found only if it was put there. */
export function dictionary<Value>(entries: Iterable<readonly [string, Value]> = []): Record<string, Value> {
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}
