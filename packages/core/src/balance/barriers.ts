/** A correction is let this fraction of its length past a barrier, so that the next Jacobian is that of the far side. */
const PAST_BARRIER = 1e-6;

/** But by at least this fraction of the temperature, so that it still gets past when several terms shorten it in turn. */
const LEAST_PAST = 1e-13;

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
      const beyond = change - gap;
      const least = Math.min(Math.abs(beyond), LEAST_PAST * (Math.abs(barrier) + Math.abs(reference)));
      correction[index[i]] = gap + Math.sign(beyond) * Math.max(PAST_BARRIER * Math.abs(beyond), least);
      restrained = true;
    }
  }
  return restrained;
}
