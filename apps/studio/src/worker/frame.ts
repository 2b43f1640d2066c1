// Draws the heat map at one time.
import { hottestTime, timeTitle, type Figure } from '@thermolag/compare/src/report/figure.js';
import { drawMap } from '@thermolag/compare/src/report/map/draw.js';
import type { FieldMap } from '@thermolag/compare/src/report/map/types.js';
import type { Problem, Solution } from '@thermolag/core';
import { isLayered } from '@thermolag/core/toolkit';
import { bisectCenter } from 'd3-array';
import { planeFilm, type Film } from './film.js';
import { lineFilm } from './line-film.js';
import { solutionFor, type Say, type SolveRequest } from './solve.js';

interface FrameRequest {
  readonly request: SolveRequest;
  /** By default the first. */
  readonly view?: string;
  /** The nearest frame is drawn; by default the hottest. */
  readonly time?: number;
  /** Of the whole drawing, in pixels. */
  readonly width: number;
}

export interface Frame {
  readonly key: number;
  readonly views: readonly { readonly name: string; readonly title: string }[];
  readonly view: string;
  readonly stops: readonly { readonly time: number; readonly title: string }[];
  readonly index: number;
  readonly map?: Pick<Figure, 'name' | 'title' | 'caption'> & { readonly svg: string };
  readonly profile?: Figure;
}

/** In pixels. `beside` is taken by the axis and the colour bar. A narrower page shrinks the drawing. */
const ROOM = { beside: 182, leastWidth: 250, height: 380, heightAboveProfile: 220 };

let last: { key: number; film: Film } | undefined;

function filmOf(problem: Problem, solution: Solution, say: Say): Film {
  let reached: number | undefined;
  const at: Solution['at'] = (point, time = 0) => {
    if (time !== reached) say(`reading the field ${timeTitle(problem, (reached = time))}`);
    return solution.at(point, time);
  };
  const { geometry } = problem;
  return isLayered(geometry) && geometry.coordinates.length === 1
    ? lineFilm(problem, geometry, { ...solution, at })
    : planeFilm(problem, { ...solution, at });
}

/** The warning is part of the drawing, so that a saved one has it too. */
function marked(map: FieldMap): FieldMap {
  return { ...map, panels: map.panels.map((panel) => ({ ...panel, title: `${panel.title} (not converged)`.trim() })) };
}

export async function frame({ request, view: name, time, width }: FrameRequest, say: Say): Promise<Frame> {
  const { key } = request;
  const { problem, solution } = await solutionFor(request, say);
  if (last?.key !== key) last = { key, film: filmOf(problem, solution, say) };
  const { times, views } = last.film;
  const view = views.find((one) => one.name === name) ?? views[0];
  const index = Math.max(0, bisectCenter(times, time ?? hottestTime(solution)));
  const { map, profile } = view.at(index);
  const room = [
    Math.max(ROOM.leastWidth, width - ROOM.beside),
    profile ? ROOM.heightAboveProfile : ROOM.height,
  ] as const;
  return {
    key,
    views: views.map(({ name, title }) => ({ name, title })),
    view: view.name,
    stops: times.map((at) => ({ time: at, title: timeTitle(problem, at) })),
    index,
    map: map && {
      name: map.name,
      title: map.title,
      caption: map.caption,
      svg: drawMap(solution.converged ? map : marked(map), room),
    },
    profile,
  };
}
