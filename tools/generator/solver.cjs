// The nx generator behind `npm run new-solver -- NAME`. It copies files/, with __name__ and __exported__ filled in.
const { execFileSync } = require('node:child_process');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');
const prettier = require('prettier');

const FILES = join(__dirname, 'files');
const SUFFIX = '.template';

/** What the templates declare or use beside the solver. */
const USED = new Set([
  'solve',
  'problem',
  'probes',
  'converged',
  'uncovered',
  'test',
  'expect',
  'console',
  'undefined',
]);

/** Whether a strict module can declare it. */
function isIdentifier(word) {
  try {
    return Boolean(new Script(`async function check() { 'use strict'; let ${word}; }`));
  } catch {
    return false;
  }
}

/** The folders of packages and apps, and the ids of the built-in families. */
function takenNames(tree) {
  const [, ids] = /BUILT_IN\b.*= \[([^\]]*)\]/.exec(tree.read('apps/compare/src/methods.ts', 'utf8'));
  return [...tree.children('packages'), ...tree.children('apps'), ...ids.match(/\w+/g)];
}

function checkName(tree, name) {
  const remedy = 'Give lower-case words joined by hyphens, as in: npm run new-solver -- my-solver';
  if (!name) throw new Error(`The solver needs a name. ${remedy}`);
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) throw new Error(`"${name}" cannot name a package. ${remedy}`);
  if (takenNames(tree).includes(name)) throw new Error(`"${name}" is taken by a package or a method. Choose another.`);
}

function exportedName(name) {
  const word = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return isIdentifier(word) && !USED.has(word) ? word : `${word}Solver`;
}

module.exports = async function solver(tree, { name }) {
  checkName(tree, name);
  for (const template of readdirSync(FILES, { recursive: true }).filter((file) => file.endsWith(SUFFIX))) {
    const path = join('packages', name, template.slice(0, -SUFFIX.length));
    const text = readFileSync(join(FILES, template), 'utf8')
      .replaceAll('__name__', name)
      .replaceAll('__exported__', exportedName(name));
    // The length of the name decides where lines break.
    const filepath = join(tree.root, path);
    tree.write(path, await prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath }));
  }
  // Every other command installs from the lockfile as it stands.
  return () => {
    const install = ['tools/run.mjs', 'pnpm', 'install', '--no-frozen-lockfile', '--prefer-offline'];
    execFileSync(process.execPath, install, { cwd: tree.root });
    console.log(`
The scheme is in packages/${name}/src/scheme.ts. Next:
  npm test -- packages/${name}
  npm start -s -- check @thermolag/${name}
  npm start -s -- compare gold-film --plugin @thermolag/${name}`);
  };
};
