// Writes the JSON Schema of problem files, for editors.
import { writeFileSync } from 'node:fs';
import { problemSchema } from '../dist/problem/schema/problem.js';

writeFileSync(new URL('../dist/problem.schema.json', import.meta.url), `${JSON.stringify(problemSchema(), null, 2)}\n`);
