/** A correction is let this fraction of its length past a barrier, so that the next Jacobian is that of the far side. */
const PAST_BARRIER = 1e-6;

/** Shortens the corrections that would carry these unknowns over a barrier in temperature, and says whether any did. */
export function stopAtBarriers(
  barriers: readonly number[],
  reference: number,
  index: Int32Array,
  state: Float64Array,
  correction: Float64Array,
): boolean {
  let restrained = false;
  for (const barrier of barriers) {
    for (let i = 0; i < index.length; i++) {
      const gap = barrier - reference - state[index[i]];
      const change = correction[index[i]];
      if (!(gap * change >= 0 && Math.abs(gap) < Math.abs(change))) continue;
      correction[index[i]] = gap + PAST_BARRIER * (change - gap);
      restrained = true;
    }
  }
  return restrained;
}
