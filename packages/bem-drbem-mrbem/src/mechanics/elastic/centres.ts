// Places the centres of dual reciprocity: an even lattice, and then more wherever the interpolant misses the loads.
import type { Point } from '@thermolag/core';
import { distanceBetween, thinned } from '@thermolag/core/internal';
import { graded, lengthsOf, type Feature, type Patch } from '@thermolag/core/potential';
import { within } from '../../mesh/plan.js';
import { Cloud, type Block, type Site } from './cloud.js';
import type { Interpolation } from './interpolation.js';
import type { Loads } from './loads.js';
import { SWELLING } from './plane-waves.js';
import { longestOf, shapesOf } from './span.js';

export interface Goal {
  /** About how many centres the lattice has, and how many there may be in the end. */
  readonly even: number;
  readonly most: number;
  /** The misfit to reach, as a part of the scale of stress. */
  readonly share: number;
  /** That scale, if a coarser level has found it. */
  readonly scale?: number;
  /** The stress of a unit of swelling, and the body's size. */
  readonly modulus: number;
  readonly size: number;
}

export interface Fit {
  readonly interpolation: Interpolation;
  /** The root mean square of what is missed, as a part of the scale of stress. */
  readonly misfit: number;
  /** The output times at which the loads differ most. */
  readonly moments: readonly number[];
}

const MOST_MOMENTS = 8;
const MOST_PROBES = 40;
/** Each round adds at most this part of the centres. */
const GROWTH = 0.5;
/** A cell is halved when this part of its sites are centres, so that there are always others to test. */
const CROWDED = 0.3;
/** Of the body's size. Functions about nearer centres can hardly be told apart. */
const NEAREST = 1e-3;
/** Stresses below this part of what the loads could cause do not tighten the goal. */
const FAINT = 1e-2;

const volumeOf = (patch: Patch): number => lengthsOf(patch).reduce((a, b) => a * b);

/** `features` are where the loads are too narrow for a lattice to meet them. */
export function fitLoads(
  loads: Loads,
  cells: readonly Patch[],
  features: readonly Feature[],
  goal: Goal,
  interpolate: (centres: Point[]) => Interpolation,
  tick: () => void,
): Fit {
  const { size, modulus } = goal;
  const spacing =
    Math.cbrt(cells.reduce((sum, cell) => sum + volumeOf(cell), 0)) / Math.max(1, Math.cbrt(goal.even) - 1);
  const even = within(cells, (length) => Math.round(length / spacing));
  const cloud = new Cloud(even, size);
  const centres: Point[] = [];
  const choose = (site: Site, apart = NEAREST * size): boolean => {
    if (site.chosen || centres.some((centre) => distanceBetween(centre, site.point) < apart)) return false;
    centres.push(site.point);
    return (site.chosen = true);
  };
  if (goal.most > 0)
    for (const probe of thinned(Object.values(loads.problem.output.probes), MOST_PROBES))
      choose(cloud.siteAt(probe, spacing));
  for (const { corners } of cloud.blocks) for (const site of corners) choose(site, Math.min(0.6 * spacing, size / 6));
  cloud.blocks = cloud.blocksOf(graded(even, features, tick));

  const stressOf = (site: Site, values: ArrayLike<number>): number => {
    let most = 0;
    for (let k = 0; k < values.length; k++) {
      const unit =
        loads.channels[k % loads.channels.length] === SWELLING ? modulus : Math.sqrt(site.spacing * size) / 2;
      most = Math.max(most, unit * Math.abs(values[k]));
    }
    return most;
  };
  const moments = momentsOf(loads, [...cloud.sites.values()], goal, tick);
  for (let scale = 0; ;) {
    const sites = [...cloud.sites.values()];
    for (const site of sites) {
      tick();
      site.values ??= Float64Array.from(moments.flatMap((time) => loads.at(site.point, time)));
    }
    const possible = sites.reduce((most, site) => Math.max(most, stressOf(site, site.values!)), Number.MIN_VALUE);
    scale ||= Math.max(FAINT * possible, goal.scale ?? possible);
    const chosen = sites.filter((site) => site.chosen);
    const interpolation = interpolate(chosen.map(({ point }) => point));
    const weights = interpolation.weightsOf(
      Array.from(chosen[0].values!, (_, k) => Float64Array.from(chosen, ({ values }) => values![k])),
    );
    const others = sites.filter((site) => !site.chosen);
    for (const site of others) {
      tick();
      site.misfit =
        stressOf(
          site,
          interpolation.valuesAt(weights, site.point).map((value, k) => value - site.values![k]),
        ) / scale;
    }
    const room = Math.min(goal.most - chosen.length, Math.ceil(GROWTH * chosen.length));
    if (room > 0 && addWorst(cloud, goal.share, room, choose)) continue;
    const misfit = Math.sqrt(others.reduce((sum, site) => sum + site.misfit ** 2, 0) / Math.max(1, others.length));
    return { interpolation, misfit, moments };
  }
}

function momentsOf(loads: Loads, sites: readonly Site[], { modulus, size, share }: Goal, tick: () => void): number[] {
  const { times, channels } = loads;
  if (times.length <= MOST_MOMENTS / 2) return [...times];
  const histories = thinned(sites, 400).map(({ point }) => {
    tick();
    return times.map((time) =>
      loads.at(point, time).map((value, c) => value * (channels[c] === SWELLING ? modulus : size)),
    );
  });
  const lists = times.map((_, i) => Float64Array.from(histories.flatMap((history) => history[i])));
  const found = shapesOf(lists, (share * longestOf(lists)) / 100).slice(0, MOST_MOMENTS);
  return [...new Set([...found.map(({ origin }) => times[origin]), times.at(-1)!])];
}

/** At most one for each cell, the worst first. Tells whether there were any. */
function addWorst(cloud: Cloud, share: number, room: number, choose: (site: Site) => boolean): boolean {
  const worstOf = ({ sites }: Block): Site =>
    sites.reduce((a, b) => (!b.chosen && (a.chosen || b.misfit > a.misfit) ? b : a));
  const worst = [...new Set(cloud.blocks.map(worstOf))].filter((site) => !site.chosen && site.misfit > share);
  worst.sort((a, b) => b.misfit - a.misfit);
  const added = new Set<Site>();
  for (const site of worst) {
    if (added.size >= room || (added.size > room / 4 && site.misfit < worst[0].misfit / 8)) break;
    if (choose(site)) added.add(site);
  }
  const isCrowded = ({ sites }: Block): boolean =>
    sites.some((site) => added.has(site)) && sites.filter((site) => site.chosen).length > CROWDED * sites.length;
  cloud.halve(new Set(cloud.blocks.filter(isCrowded)));
  return added.size > 0;
}
