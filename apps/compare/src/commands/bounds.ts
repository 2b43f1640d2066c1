import type { Command } from 'commander';

export function addBounds(_program: Command): void {}
