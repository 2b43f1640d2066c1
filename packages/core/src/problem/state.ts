/** What a formula may read, in SI with temperatures in kelvin. Names that a problem lacks hold 0. */
export interface State {
  x: number;
  y: number;
  z: number;
  r: number;
  t: number;
  T: number;
  Te: number;
  Tb: number;
  damage: number;
}

export type Variable = keyof State;
