// The answer at one time does not depend on which other times are asked for.
import { atMost, solveToTolerance } from './check.js';
import { film, forBothLaws } from './film.js';

const ALONE = 3;
const OTHERS = [0.01, 1, 1.2, 2.999, ALONE, 3.001, 40];

export const outputTimeChecks = forBothLaws('output-times', (metal) => async (trial) => {
  const alone = await solveToTolerance(film(metal, [ALONE]), trial);
  const among = await solveToTolerance(film(metal, OTHERS), trial);
  const differences = Object.entries(alone.probes).map(([probe, { T }]) =>
    Math.abs(T[0] - among.probes[probe].T[OTHERS.indexOf(ALONE)]),
  );
  // Each solution keeps the tolerance on its own scale.
  return atMost('difference in K', Math.max(...differences), trial.tolerance * (alone.scales.T + among.scales.T));
});
