// The folder api/ holds the public surface of the built packages, so that a change of it shows in a diff.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandReport } from './command-report.mjs';
import { typeReports } from './type-reports.mjs';
import { entryPointsOf, isPublicSpecifier, programsOf, publicPackages, root, unscoped } from './workspace.mjs';

const FOLDER = 'api';
const SUFFIX = '.api.md';

const page = (title, language, text) =>
  `# ${title}\n\nWritten by \`npm run api\`.\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;

/** The text that each report should have, by its path in the workspace. */
function currentReports(workspace) {
  const packages = publicPackages(workspace);
  const entryPoints = packages.flatMap(entryPointsOf);
  const modules = typeReports(entryPoints).map((text, i) => {
    const { specifier } = entryPoints[i];
    return [unscoped(specifier).replaceAll('/', '.'), page(specifier, 'ts', text)];
  });
  const programs = packages
    .flatMap(programsOf)
    .map(({ name, path }) => [`${name}.program`, page(`The ${name} program`, 'text', commandReport(path))]);
  return new Map([...modules, ...programs].map(([name, text]) => [`${FOLDER}/${name}${SUFFIX}`, text]));
}

function orphans(workspace, reports) {
  const files = existsSync(join(workspace, FOLDER)) ? readdirSync(join(workspace, FOLDER)) : [];
  return files.map((file) => `${FOLDER}/${file}`).filter((path) => path.endsWith(SUFFIX) && !reports.has(path));
}

/** The changed lines, where git is there to find them. */
function difference(path, text) {
  const { stdout } = spawnSync('git', ['diff', '--no-index', '--no-color', '-U2', path, '-'], { input: text });
  return `${stdout ?? ''}`.replace(/^[^]*?^(?=@@)/m, '').trimEnd();
}

/** A type from an entry point that has no report could change unseen. */
function leaksOf(path, text) {
  const sources = new Set([...text.matchAll(/^import .* from '(@thermolag\/.*)';$/gm)].map(([, source]) => source));
  return [...sources]
    .filter((source) => !isPublicSpecifier(source))
    .map((source) => `${path}: a public signature uses ${source}. Take its types from a public entry point.`);
}

/** What is wrong with the committed reports, as sentences. */
export function checkReports(workspace = root) {
  const reports = currentReports(workspace);
  const faults = [...reports].flatMap(([path, text]) => {
    const file = join(workspace, path);
    if (!existsSync(file)) return `${path} is missing. Run \`npm run api\` to write it, and commit it.`;
    if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === text) return [];
    const remedy = 'If that is meant, run `npm run api`, add a changeset and commit both.';
    return `${path}: the public surface has changed. ${remedy}\n${difference(file, text)}`;
  });
  return [
    ...faults,
    ...orphans(workspace, reports).map((path) => `${path} reports on nothing. Run \`npm run api\` to remove it.`),
    ...[...reports].flatMap(([path, text]) => leaksOf(path, text)),
  ];
}

export function writeReports(workspace = root) {
  const reports = currentReports(workspace);
  mkdirSync(join(workspace, FOLDER), { recursive: true });
  for (const [path, text] of reports) writeFileSync(join(workspace, path), text);
  for (const path of orphans(workspace, reports)) rmSync(join(workspace, path));
}
