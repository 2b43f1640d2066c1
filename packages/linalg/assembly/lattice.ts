// Collision and streaming on a D1Q3, D2Q5 or D3Q7 lattice, two cells at a time. src/lattice.ts gives the equations and
// lays out the memory. Addresses are in bytes. Rows have an even length, so no loop has a scalar tail.

/** A row holds where its links start, backward and forward along each axis, and from byte 24 three doubles. */
const ROW_BYTES: usize = 48;
/** A pair of cells in a row has 1 / measure, the measure, and the eight numbers of its filter. */
const PAIR_BYTES: usize = 160;

/** The parts of a sweep. */
const GATHER = 1;
const COLLIDE = 2;

function plus(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, value));
}

/** Relaxes the population that came in along a link, and returns the one that goes out along it. */
function relax(
  incoming: v128,
  potential: v128,
  link: usize,
  toRate: usize,
  pair: usize,
  memory: usize,
  order: i32,
): v128 {
  const rate = v128.load(link + toRate);
  let current = f64x2.mul(rate, f64x2.sub(f64x2.mul(v128.load(link), potential), incoming));
  if (order > 0) {
    const first = v128.load(memory);
    const second = order > 1 ? v128.load(memory, 16) : first;
    let recalled = f64x2.mul(v128.load(pair, 32), first);
    if (order > 1) recalled = plus(recalled, v128.load(pair, 80), second);
    current = plus(current, plus(f64x2.splat(-1), f64x2.splat(0.5), rate), recalled);
    let next = plus(f64x2.mul(v128.load(pair, 48), current), v128.load(pair, 64), first);
    if (order > 1) {
      next = plus(next, v128.load(pair, 96), second);
      const last = plus(f64x2.mul(v128.load(pair, 112), current), v128.load(pair, 128), first);
      v128.store(memory, plus(last, v128.load(pair, 144), second), 16);
    }
    v128.store(memory, next);
  }
  return f64x2.add(incoming, current);
}

/** Both populations of one axis. Each leaves through the slot by which its opposite came, and that is the streaming. */
function collide(
  backward: usize,
  forward: usize,
  potential: v128,
  links: usize,
  offset: usize,
  toRate: usize,
  pair: usize,
  memory: usize,
  order: i32,
): v128 {
  const back = inline.always(
    relax(v128.load(backward), potential, load<usize>(links) + offset, toRate, pair, memory, order),
  );
  const forth = inline.always(
    relax(v128.load(forward), potential, load<usize>(links, 4) + offset, toRate, pair, memory + 16 * order, order),
  );
  v128.store(backward, back);
  v128.store(forward, forth);
  return f64x2.add(back, forth);
}

function both(backward: usize, forward: usize): v128 {
  return f64x2.add(v128.load(backward), v128.load(forward));
}

/** `plan` holds the addresses that are read below, in that order. Returns the heat that the sinks take in unit time. */
function sweep(plan: usize, before: f64, after: f64, lead: f64, parts: i32, axes: i32, order: i32): f64 {
  const rows = load<usize>(plan);
  const end = load<usize>(plan, 4);
  const bytes = load<usize>(plan, 8);
  const along = load<usize>(plan, 12);
  const toRate = load<usize>(plan, 16);
  const span = load<usize>(plan, 20);
  let memory = load<usize>(plan, 24);
  let at = load<usize>(plan, 28);
  const xBack = load<usize>(plan, 32);
  const xForth = load<usize>(plan, 36);
  const yBack = load<usize>(plan, 40);
  const yForth = load<usize>(plan, 44);
  const zBack = load<usize>(plan, 48);
  const zForth = load<usize>(plan, 52);
  const past = f64x2.splat(before);
  const coming = f64x2.splat(-after);
  const leads = f64x2.splat(lead);
  let total = f64x2.splat(0);
  for (let row = rows; row < end; row += ROW_BYTES) {
    const perY = v128.load64_splat(row, 24);
    const perZ = v128.load64_splat(row, 32);
    let lost = f64x2.splat(0);
    for (let offset: usize = 0, pair = along; offset < bytes; offset += 16, at += 16, pair += PAIR_BYTES) {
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
        let sent = inline.always(collide(at + xBack, at + xForth, potential, row, offset, toRate, pair, memory, order));
        let leaving = f64x2.mul(perX, sent);
        if (axes > 1) {
          sent = inline.always(
            collide(at + yBack, at + yForth, potential, row + 8, offset, toRate, pair, memory + 32 * order, order),
          );
          leaving = plus(leaving, perY, sent);
        }
        if (axes > 2) {
          sent = inline.always(
            collide(at + zBack, at + zForth, potential, row + 16, offset, toRate, pair, memory + 64 * order, order),
          );
          leaving = plus(leaving, perZ, sent);
        }
        heat = plus(heat, coming, leaving);
        memory += 32 * order * axes;
      }
      v128.store(at, heat);
    }
    total = plus(total, v128.load64_splat(row, 40), lost);
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function advance(plan: usize, before: f64, after: f64, lead: f64, parts: i32, axes: i32, order: i32): f64 {
  const whole = GATHER + COLLIDE;
  // The commonest large lattices get copies of the loop without its branches.
  if (parts === whole && axes === 3 && order === 0) return inline.always(sweep(plan, before, after, lead, whole, 3, 0));
  if (parts === whole && axes === 3 && order === 1) return inline.always(sweep(plan, before, after, lead, whole, 3, 1));
  if (parts === whole && axes === 2 && order === 0) return inline.always(sweep(plan, before, after, lead, whole, 2, 0));
  if (parts === whole && axes === 2 && order === 1) return inline.always(sweep(plan, before, after, lead, whole, 2, 1));
  return sweep(plan, before, after, lead, parts, axes, order);
}
