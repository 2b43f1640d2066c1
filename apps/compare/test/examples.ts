import { readdirSync } from 'node:fs';

export const exampleNames = readdirSync(new URL('../examples', import.meta.url)).flatMap(
  (file) => file.match(/.*(?=\.yaml$)/) ?? [],
);

/** The arguments of the commands that `init` says to run next. */
export const nextCommands = (stdout: string) => stdout.match(/(?<=^ {2}thermolag ).*/gm) ?? [];
