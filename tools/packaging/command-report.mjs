// The commands, arguments, flags and defaults of a program, read from its help. Their descriptions are left out.
import { execFileSync } from 'node:child_process';

/** The entries under a heading, each as `[term, description]`. */
function entriesOf(help, heading) {
  const section = help.split('\n\n').find((paragraph) => paragraph.startsWith(`${heading}:\n`)) ?? '';
  return section
    .split(/\n {2}(?=\S)/)
    .slice(1)
    .map((entry) => entry.split(/\s{2,}/))
    .map(([term, ...lines]) => [term, lines.join(' ')]);
}

export function commandReport(program, commands = []) {
  const help = execFileSync(process.execPath, [program, ...commands, '--help'], { encoding: 'utf8' });
  const usage = help.match(/^Usage: (.*)/)[1];
  const flags = entriesOf(help, 'Options')
    .filter(([term]) => !term.endsWith('--help'))
    .map(([term, description]) => `  ${term} ${description.match(/\((choices|default): .*/)?.[0] ?? ''}`.trimEnd());
  const children = entriesOf(help, 'Commands')
    .map(([term]) => term.split(/[ |]/)[0])
    .filter((name) => name !== 'help')
    .sort();
  const own = [usage, ...flags.sort()].join('\n');
  return [own, ...children.map((name) => commandReport(program, [...commands, name]))].join('\n\n');
}
