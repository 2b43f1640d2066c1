import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The first interpreter that can import these modules, if any. */
export function findPython(modules) {
  const candidates = [process.env.PYTHON, 'python3', '/usr/bin/python3'].filter(Boolean);
  return candidates.find((python) => spawnSync(python, ['-c', `import ${modules.join(', ')}`]).status === 0);
}

/** Runs a script of tools/peers, which prints its own best warm time in seconds. */
export function timePeer(python, script, args) {
  const path = fileURLToPath(new URL(`../peers/${script}`, import.meta.url));
  const { status, stdout, stderr } = spawnSync(python, [path, ...args], { encoding: 'utf8' });
  if (status !== 0 || !(Number(stdout) > 0)) throw new Error(`${script} gave no time.\n${stdout}${stderr}`);
  return Number(stdout);
}
