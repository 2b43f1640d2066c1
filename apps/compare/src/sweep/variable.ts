// A swept parameter: how its values are read and shown.
import { InputError, parseQuantity, type Problem } from '@thermolag/core';
import { declaredValue, sameDimension, siSymbol, splitQuantity, valueOf, type Reading } from '@thermolag/core/internal';
import { formatNumber } from '../text/numbers.js';

type Location = InputError['location'];

export interface Variable {
  readonly name: string;
  /** In SI, as the table has it. Empty for a pure number. */
  readonly unit: string;
  /** As the user wrote it, for the terminal and the figures. */
  readonly shownUnit: string;
}

export function unitOf({ text }: Reading): string {
  return text.replace(/^[+−-]?[\d.]+(e[+-]?\d+)?\s*/i, '');
}

/** Reads one parameter's values, which must share their dimension with each other and with the declared value. */
export class ValueReader {
  private model?: Reading;
  private firstUnit?: string;

  constructor(
    problem: Problem,
    private readonly name: string,
  ) {
    const declared = String(declaredValue(problem, name)).trim();
    const reading = declared.startsWith('=') ? undefined : splitQuantity(declared);
    if (reading?.unit) this.model = reading;
  }

  /** To SI. */
  read(text: string, location: Location): number {
    const reading = splitQuantity(text, location);
    if (reading.unit) {
      this.model ??= reading;
      this.firstUnit ??= unitOf(reading);
      if (!sameDimension(reading.unit, this.model.unit!))
        throw new InputError(
          `"${text}" has the wrong dimension.`,
          `Use a unit like that of "${this.model.text}".`,
          location,
        );
    } else if (this.model?.unit?.offset) {
      throw new InputError('A temperature must carry its unit.', `Write "${text} degC" or "${text} K".`, location);
    }
    return valueOf(reading, location);
  }

  get variable(): Variable {
    const shownUnit = this.firstUnit ?? (this.model ? unitOf(this.model) : '');
    return { name: this.name, unit: siSymbol(shownUnit), shownUnit };
  }
}

/** From SI to the unit that is shown, which may have a zero of its own. */
export function shownValue({ unit, shownUnit }: Variable, value: number): number {
  const [zero, one] = [0, 1].map((amount) => parseQuantity(`${amount} ${shownUnit}`, unit));
  return (value - zero) / (one - zero);
}

/** Such as "tauq = 2 ps, F = 12 J/m^2". */
export function describeValues(variables: readonly Variable[], values: Readonly<Record<string, number>>): string {
  return variables
    .map((variable) =>
      `${variable.name} = ${formatNumber(shownValue(variable, values[variable.name]))} ${variable.shownUnit}`.trim(),
    )
    .join(', ');
}
