// The bar of Yang, Wang, Tian and Chen (2019), section 4.1, on which wavelet and linear elements are compared.
import { analytic } from '@thermolag/analytic';
import { defineProblem, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { lagrange, wavelet } from '@thermolag/fem-wavelet';

const [LENGTH, END, PULSE] = [1.257, 4, 0.2907];
const OUTPUTS = 40;

/** The paper's gradient lag λT, for a flux lag of 1/2. */
export const REGIMES = { wave: 0, 'wave-like': 0.1, diffusive: 0.5, 'over-diffusive': 1.5 };

/** With its peak at 0, as in the paper, the pulse starts with a jump. Four widths later it starts smoothly. */
function bar(gradient, peak) {
  const pulse = { shape: 'gaussian', fwhm: 2 * Math.sqrt(Math.LN2) * PULSE, peak };
  return defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 0.5, heatCapacity: 1, lag: { flux: 0.5, gradient } } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: LENGTH }] },
    initial: { temperature: 0 },
    sources: [{ type: 'laser', irradiance: 1, pulse, absorption: { model: 'surface' } }],
    time: { end: END },
    output: {
      times: Array.from({ length: OUTPUTS }, (_, i) => (END * (i + 1)) / OUTPUTS),
      probes: { heated: [0], middle: [LENGTH / 2], tip: [LENGTH] },
    },
  });
}

/** Returns what gives the largest error of each scheme with 10 n + 1 unknowns, relative to the largest rise. */
export async function comparisonIn(regime, { sudden = false, step, accuracy }) {
  const problem = bar(REGIMES[regime], sudden ? 0 : 4 * PULSE);
  const exact = await solve(problem, { method: analytic, tolerance: accuracy });
  const errorOf = async (method, options) => {
    const { probes } = await solve(problem, { method, resolution: { level: 0, tolerance: 1e-9, options } });
    return relativeDifference(exact.probes, probes, exact.scales);
  };
  return {
    wavelet: (n, options = {}) => errorOf(wavelet, { elements: n, ...options }),
    linear: (n) => errorOf(lagrange, { cells: 10 * n, step }),
  };
}
