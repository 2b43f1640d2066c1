// Collision and streaming on a D1Q3, D2Q5 or D3Q7 lattice, two cells at a time. src/lattice.ts gives the equations and
// lays out the memory. Addresses are in bytes. Rows have an even length, so no loop has a scalar tail.

/** A row holds where its links start for each axis, and from byte 16 three doubles. */
const ROW_BYTES: usize = 40;
/** A pair of cells in a row has 1 / measure, the measure, and the eight numbers of its filter. */
const PAIR_BYTES: usize = 160;

/** The parts of a sweep. */
const GATHER = 1;
const COLLIDE = 2;

function plus(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, value));
}

/** I = ω (W φ - f) - (1 - ω/2) m, from half of m. */
function current(lack: v128, rate: v128, half: v128): v128 {
  return f64x2.sub(f64x2.mul(rate, f64x2.add(lack, half)), f64x2.add(half, half));
}

/** The same for a memory of two states, which it moves on. */
function currentOfTwo(lack: v128, rate: v128, memory: usize, pair: usize): v128 {
  const first = v128.load(memory);
  const second = v128.load(memory, 32);
  const found = current(lack, rate, plus(f64x2.mul(v128.load(pair, 32), first), v128.load(pair, 80), second));
  const next = plus(f64x2.mul(v128.load(pair, 48), found), v128.load(pair, 64), first);
  const last = plus(f64x2.mul(v128.load(pair, 112), found), v128.load(pair, 128), first);
  v128.store(memory, plus(next, v128.load(pair, 96), second));
  v128.store(memory, plus(last, v128.load(pair, 144), second), 32);
  return found;
}

/**
 * Relaxes the two populations that came in along an axis, and returns the sum of those that go out. Each takes the slot
 * of its opposite, where the next step finds it from the link's other end, and so it streams.
 * `links` holds W and ω backward, and then forward.
 */
function collide(
  backward: usize,
  forward: usize,
  potential: v128,
  links: usize,
  memory: usize,
  pair: usize,
  order: i32,
): v128 {
  const behind = v128.load(backward);
  const ahead = v128.load(forward);
  let back = f64x2.sub(f64x2.mul(v128.load(links), potential), behind);
  let forth = f64x2.sub(f64x2.mul(v128.load(links, 32), potential), ahead);
  if (order === 0) {
    back = f64x2.mul(v128.load(links, 16), back);
    forth = f64x2.mul(v128.load(links, 48), forth);
  } else if (order === 1) {
    const recall = v128.load(pair, 32);
    const uptake = v128.load(pair, 48);
    const decay = v128.load(pair, 64);
    const first = v128.load(memory);
    const second = v128.load(memory, 16);
    back = current(back, v128.load(links, 16), f64x2.mul(recall, first));
    forth = current(forth, v128.load(links, 48), f64x2.mul(recall, second));
    v128.store(memory, plus(f64x2.mul(uptake, back), decay, first));
    v128.store(memory, plus(f64x2.mul(uptake, forth), decay, second), 16);
  } else {
    back = currentOfTwo(back, v128.load(links, 16), memory, pair);
    forth = currentOfTwo(forth, v128.load(links, 48), memory + 16, pair);
  }
  back = f64x2.add(behind, back);
  forth = f64x2.add(ahead, forth);
  v128.store(backward, back);
  v128.store(forward, forth);
  return f64x2.add(back, forth);
}

function both(backward: usize, forward: usize): v128 {
  return f64x2.add(v128.load(backward), v128.load(forward));
}

/** `plan` holds the addresses that are read below, in that order. Returns the sum of volume x sink x T. */
export function sweep(plan: usize, before: f64, after: f64, lead: f64, parts: i32, axes: i32, order: i32): f64 {
  const end = load<usize>(plan, 4);
  const bytes = load<usize>(plan, 8);
  const along = load<usize>(plan, 12);
  const span = load<usize>(plan, 16);
  let memory = load<usize>(plan, 20);
  let at = load<usize>(plan, 24);
  const xBack = load<usize>(plan, 28);
  const xForth = load<usize>(plan, 32);
  const yBack = load<usize>(plan, 36);
  const yForth = load<usize>(plan, 40);
  const zBack = load<usize>(plan, 44);
  const zForth = load<usize>(plan, 48);
  const past = f64x2.splat(before);
  const coming = f64x2.splat(-after);
  const leads = f64x2.splat(lead);
  let total = f64x2.splat(0);
  for (let row = load<usize>(plan); row < end; row += ROW_BYTES) {
    const perY = v128.load64_splat(row, 16);
    const perZ = v128.load64_splat(row, 24);
    // The links of a pair take four times its bytes.
    const xLinks = load<usize>(row) - 4 * at;
    const yLinks = load<usize>(row, 4) - 4 * at;
    const zLinks = load<usize>(row, 8) - 4 * at;
    let lost = f64x2.splat(0);
    for (let pair = along, last = at + bytes; at < last; at += 16, pair += PAIR_BYTES) {
      const perX = v128.load(pair);
      let heat = v128.load(at);
      if (parts & GATHER) {
        let arriving = plus(v128.load(at + 5 * span), perX, both(at + xBack, at + xForth));
        if (axes > 1) arriving = plus(arriving, perY, both(at + yBack, at + yForth));
        if (axes > 2) arriving = plus(arriving, perZ, both(at + zBack, at + zForth));
        heat = plus(heat, past, arriving);
      }
      let potential = heat;
      if (parts === GATHER + COLLIDE) {
        const capacity = v128.load(at + 3 * span);
        const sink = v128.load(at + 4 * span);
        const temperature = f64x2.div(heat, plus(capacity, past, sink));
        potential = plus(temperature, leads, f64x2.sub(temperature, v128.load(at + span)));
        v128.store(at + span, temperature);
        v128.store(at + 2 * span, potential);
        heat = f64x2.mul(capacity, temperature);
        lost = plus(lost, v128.load(pair, 16), f64x2.mul(sink, temperature));
      } else potential = v128.load(at + 2 * span);
      if (parts & COLLIDE) {
        let sent = inline.always(collide(at + xBack, at + xForth, potential, xLinks + 4 * at, memory, pair, order));
        let leaving = f64x2.mul(perX, sent);
        if (axes > 1) {
          memory += 32 * order;
          sent = inline.always(collide(at + yBack, at + yForth, potential, yLinks + 4 * at, memory, pair, order));
          leaving = plus(leaving, perY, sent);
        }
        if (axes > 2) {
          memory += 32 * order;
          sent = inline.always(collide(at + zBack, at + zForth, potential, zLinks + 4 * at, memory, pair, order));
          leaving = plus(leaving, perZ, sent);
        }
        heat = plus(heat, coming, leaving);
        memory += 32 * order;
      }
      v128.store(at, heat);
    }
    total = plus(total, v128.load64_splat(row, 32), lost);
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

// Whole steps of the commonest large lattices get copies of the loop without its branches.

export function stepPlane(plan: usize, before: f64, after: f64, lead: f64): f64 {
  return inline.always(sweep(plan, before, after, lead, GATHER + COLLIDE, 2, 0));
}

export function stepLaggedPlane(plan: usize, before: f64, after: f64, lead: f64): f64 {
  return inline.always(sweep(plan, before, after, lead, GATHER + COLLIDE, 2, 1));
}

export function stepSolid(plan: usize, before: f64, after: f64, lead: f64): f64 {
  return inline.always(sweep(plan, before, after, lead, GATHER + COLLIDE, 3, 0));
}

export function stepLaggedSolid(plan: usize, before: f64, after: f64, lead: f64): f64 {
  return inline.always(sweep(plan, before, after, lead, GATHER + COLLIDE, 3, 1));
}
