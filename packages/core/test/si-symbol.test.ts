import { siSymbol } from '@thermolag/core/internal';
import { expect, test } from 'vitest';

test.each([
  ['ps', 's'],
  ['degC', 'K'],
  ['%', ''],
  ['', ''],
  ['1/cm', '1/m'],
  ['mJ/cm^2', 'J/m^2'],
  ['kW/(cm K)', 'W/(m K)'],
  ['kJ/(kg K)', 'J/(kg K)'],
  ['kJ/mol', 'J/mol'],
  ['cm^2 K/W', 'm^2 K/W'],
  ['GPa', 'Pa'],
  ['g/cm^3', 'kg/m^3'],
  ['mm^4/(N s)', 'm^4/(N s)'],
  ['deg', 'rad'],
])('the SI unit for "%s" is "%s"', (unit, symbol) => expect(siSymbol(unit)).toBe(symbol));
