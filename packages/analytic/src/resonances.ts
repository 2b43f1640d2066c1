import { resonancesOf } from '@thermolag/core/internal';
import type { Complex } from '@thermolag/linalg';
import { lateralAxesOf, type Body } from './body.js';

/** Those of each layer alone, through it and across it. */
export function resonancesIn({ strata, geometry }: Body): Complex[] {
  const widths = lateralAxesOf(geometry).map((axis) => geometry.extent[axis][1]);
  return strata.flatMap(({ carriers, from, to }) =>
    carriers.flatMap((carrier) =>
      resonancesOf(carrier, [carrier.conductivity, ...carrier.lateral], [to - from, ...widths]),
    ),
  );
}
