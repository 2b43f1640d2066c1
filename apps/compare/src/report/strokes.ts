// How each method is drawn. Good methods coincide, so each line is narrower than the one that it lies on.

export interface Stroke {
  readonly method: string;
  readonly colour: string;
  readonly dash: number[];
  readonly width: number;
}

/** The palette of Okabe and Ito (2008), which readers with any common colour blindness can tell apart. */
const FAMILY_COLOURS = ['#e69f00', '#0072b2', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#666666', '#f0e442'];

/** For the schemes of a family, in turn. A positive shade is lighter. */
const SHADES = [0.62, 0.2, -0.25, -0.75, 0.5, -0.45];
const DASHES = [
  [1, 0],
  [11, 7],
  [5, 4],
  [1.5, 2.5],
  [9, 3, 2, 3],
  [14, 3],
];

const WIDEST = 9;
const NARROWEST = 1.6;

export function shade(colour: string, amount: number): string {
  const target = amount > 0 ? 255 : 0;
  return colour.replace(/\w\w/g, (hex) => {
    const channel = parseInt(hex, 16);
    return Math.round(channel + Math.abs(amount) * (target - channel))
      .toString(16)
      .padStart(2, '0');
  });
}

export const familyOf = (method: string): string => method.split('/')[0];

/** `families` come first in the palette, so that they keep their colours from one report to the next. */
export function strokesFor(methods: readonly string[], families: readonly string[]): Stroke[] {
  const order = [...new Set([...families, ...methods.map(familyOf)])];
  return methods.map((method, index) => {
    const siblings = methods.filter((other) => familyOf(other) === familyOf(method));
    const place = siblings.indexOf(method) % SHADES.length;
    const colour = FAMILY_COLOURS[order.indexOf(familyOf(method)) % FAMILY_COLOURS.length];
    const above = methods.length - 1 - index;
    return {
      method,
      colour: siblings.length > 1 ? shade(colour, SHADES[place]) : colour,
      dash: DASHES[place],
      width: NARROWEST * (WIDEST / NARROWEST) ** (above / Math.max(4, methods.length - 1)),
    };
  });
}
