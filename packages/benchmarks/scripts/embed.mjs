// Turns cases/ and traces/ into modules, so that the package needs no file system. The names stand apart from the
// contents, which are loaded only when a case is.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const cases = new URL('../cases/', import.meta.url);
const traces = new URL('../traces/', import.meta.url);
const generated = new URL('../src/generated/', import.meta.url);

const files = readdirSync(cases).sort();
const names = files.filter((file) => file.endsWith('.yaml')).map((file) => file.slice(0, -'.yaml'.length));
const textsIn = (folder) =>
  readdirSync(folder)
    .sort()
    .map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]);
const contents = Object.fromEntries([...textsIn(cases), ...textsIn(traces)]);

function emit(file, declaration, value) {
  writeFileSync(new URL(file, generated), `export const ${declaration} = ${JSON.stringify(value, null, 2)};\n`);
}

mkdirSync(generated, { recursive: true });
emit('names.ts', 'benchmarkNames: readonly string[]', names.sort());
emit('contents.ts', 'contents: Readonly<Record<string, string>>', contents);
