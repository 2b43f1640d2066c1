import type { Command } from 'commander';
import { epilogue } from '../usage.js';

const EXAMPLES = ['thermolag init', 'thermolag init metal-film', 'thermolag init tissue liver.yaml'];

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a commented problem file to start from')
    .argument('[example]', 'an example or a benchmark; without one, they are listed')
    .argument('[file]', 'a new file, or a folder to put it in; by default EXAMPLE.yaml')
    .addHelpText('after', epilogue(EXAMPLES))
    .action(async (example?: string, file?: string) => (await import('../init/command.js')).initCommand(example, file));
}
