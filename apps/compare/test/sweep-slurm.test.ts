// Against a real Slurm, whose arrays hold two tasks: the one that .ci/slurm starts.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from './program.js';
import { BAR, MOODY, start, until } from './sweep-files.js';

// Asked for by name, so that the tests never submit to a cluster that merely happens to be there.
const hasSlurm = Boolean(process.env.THERMOLAG_TEST_SLURM);
if (!hasSlurm) process.stderr.write('Skipped the test of sweeps on Slurm: none was started. See docs/sweep.md.\n');

test.skipIf(!hasSlurm)(
  'job arrays give the same table as threads, though the command that submits them is killed',
  async () => {
    const [file, out] = [`it's $(a) bar.yaml`, `it's $(an) "out" %j;\n#SBATCH --hold`];
    const { folder, read } = workspace({ [file]: BAR, 'moody.mjs': MOODY, hold: '' });
    const sweep = ['sweep', file, '--plugin', 'moody.mjs', '--method', 'moody', '--vary', 'Q=2,8,16,24,32'];
    const onSlurm = [...sweep, '--out', out, '--slurm', '--chunk', '2', '--', '--comment', folder];

    const first = start(folder, onSlurm);
    await until(
      () => first.child.exitCode !== null || (existsSync(join(folder, 'holding')) && first.stderr.includes('go on')),
    );
    first.child.kill('SIGKILL');
    expect(first.stderr).toMatch(/4 of the points in 2 tasks.*1 of the points in 1 task/s);
    expect(execFileSync('squeue', ['--noheader', '--format=%k'], { encoding: 'utf8' })).toContain(folder);

    const second = start(folder, onSlurm);
    await until(() => second.stderr.includes('\n'));
    rmSync(join(folder, 'hold'));
    await second.ended;
    expect(second.stderr).toContain('Waiting for the job arrays submitted before');
    expect(second.stderr).not.toContain('Submitted');
    expect(
      read('solved')
        .trim()
        .split('\n')
        .map(Number)
        .sort((a, b) => a - b),
    ).toEqual([8, 16, 24, 32]);

    await start(folder, [...sweep, '--out', 'here', '--workers', '1']).ended;
    expect(read(join(out, 'sweep.csv'))).toBe(read('here/sweep.csv'));
    expect(read('here/sweep.csv')).toContain('failed,lost the mesh');
  },
);
