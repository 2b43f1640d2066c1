import type { Problem } from '@thermolag/core';
import type { Quantity } from '@thermolag/core/toolkit';
import { Heating } from './heating/heating.js';
import { mismatchesOf } from './heating/mismatch.js';
import { Carrier, LEAD } from './lattice/carrier.js';
import type { Cells } from './lattice/cells.js';
import { Doses } from './lattice/doses.js';
import { Fields } from './lattice/fields.js';
import { smoothingOf } from './lattice/fronts.js';
import { Thermometer } from './lattice/thermometer.js';
import type { Ledger, Wall } from './walls/wall.js';
import { wallsOf } from './walls/walls.js';

/**
 * A problem on its lattices. Between steps, the temperatures are those of now, and the populations have collided and are
 * on their way.
 */
export class Body {
  readonly fields: Fields;
  readonly carriers: readonly Carrier[];
  readonly ledger: Ledger = { absorbed: 0, exchanged: 0 };
  private readonly heatings: readonly Heating[];
  private readonly walls: readonly Wall[];
  /** Absent where heat is C T with a fixed C and k, and one pass of the kernel makes a step. */
  private readonly thermometer: Thermometer | undefined;
  private readonly doses: Doses | undefined;
  private readonly initial: Quantity;
  /** For each lattice, the heat per volume that it had at t = 0. */
  private readonly atStart: readonly Float64Array[];

  constructor(
    problem: Problem,
    readonly cells: Cells,
    private readonly firstStep: number,
    level: number,
  ) {
    const materials = cells.geometry.layers.map(({ material }) => material);
    const fields = (this.fields = new Fields(problem, cells));
    const temperatures = materials.some(({ electrons }) => electrons) ? (['T', 'Te'] as const) : (['T'] as const);
    this.carriers = temperatures.map(
      (field) => new Carrier(fields, field, (layer) => smoothingOf(problem, cells, layer, level)),
    );
    this.heatings = this.carriers.map((carrier) => new Heating(problem, carrier));
    this.walls = this.carriers.flatMap((carrier) => wallsOf(problem, carrier));
    const plain = !this.carriers[0].changing && !materials.some(({ electrons, melting }) => electrons || melting);
    this.thermometer = plain ? undefined : new Thermometer(this.carriers);
    this.doses = materials.some(({ damage }) => damage) ? new Doses(fields) : undefined;
    const { temperature, rate } = problem.initial!;
    this.initial = temperature;
    this.atStart = this.carriers.map(() => new Float64Array(cells.size));
    if (rate) this.meetRate(rate);
    this.start();
  }

  /** Goes back to t = 0. */
  start(): void {
    const { fields, cells, carriers, initial, firstStep, thermometer } = this;
    fields.state.t = this.ledger.absorbed = this.ledger.exchanged = 0;
    this.doses?.clear();
    for (const { lattice } of carriers) {
      lattice.clear();
      for (const layer of cells.layers)
        for (const cell of layer)
          lattice.temperature[cell] = (initial.constant ?? initial.at(fields.at(cell))) - fields.reference;
      lattice.potential.set(lattice.temperature);
    }
    thermometer?.start();
    carriers.forEach((carrier, i) => {
      const { lattice } = carrier;
      carrier.measure(true);
      carrier.tune(firstStep);
      if (initial.constant === undefined) carrier.settle();
      if (!thermometer)
        lattice.temperature.forEach((rise, cell) => (lattice.rest[cell] = lattice.capacity[cell] * rise));
      this.atStart[i].set(lattice.rest);
      lattice.collide(firstStep);
    });
    for (const wall of this.walls) wall.start(initial);
    this.doses?.accrue(0);
  }

  /** Takes the step from `time`, and collides for one of length `next`. */
  advance(time: number, step: number, next: number): void {
    const { fields, carriers, heatings, walls, ledger, thermometer } = this;
    fields.state.t = time + step / 2;
    for (let i = 0; i < walls.length; i++) walls[i].carry(time, step, ledger);
    for (let i = 0; i < heatings.length; i++) heatings[i].apply(time, step, ledger);
    const lead = LEAD * Math.min(1, next / step);
    if (thermometer) {
      for (let i = 0; i < carriers.length; i++) carriers[i].lattice.gather(step);
      ledger.exchanged -= step * thermometer.read(step, lead);
      fields.state.t = time + step + next / 2;
      for (let i = 0; i < carriers.length; i++) {
        carriers[i].measure(false);
        carriers[i].tune(next);
        carriers[i].lattice.collide(next);
      }
    } else {
      carriers[0].tune(next);
      ledger.exchanged -= step * this.cells.breadth * carriers[0].lattice.step(step, next, lead);
    }
    fields.state.t = time + step;
    this.doses?.accrue(step);
  }

  /** The heat that the body has gained since t = 0, and the sum of what each cell has gained or lost. */
  stored(): { net: number; gross: number } {
    const { volumes } = this.cells;
    let [net, gross] = [0, 0];
    this.carriers.forEach(({ lattice: { capacity, temperature } }, i) => {
      const enthalpies = this.thermometer?.enthalpiesOf(i);
      for (let cell = 0; cell < volumes.length; cell++) {
        const gained =
          volumes[cell] * ((enthalpies?.[cell] ?? capacity[cell] * temperature[cell]) - this.atStart[i][cell]);
        net += gained;
        gross += Math.abs(gained);
      }
    });
    return { net, gross };
  }

  /** A trial step shows the rate at which T starts from rest. Sources that die away make up what that lacks. */
  private meetRate(rate: Quantity): void {
    const { fields, firstStep } = this;
    const { temperature } = this.carriers[0].lattice;
    this.start();
    const before = temperature.slice();
    this.advance(0, firstStep, firstStep);
    const found = temperature.map((rise, cell) => (rise - before[cell]) / firstStep);
    this.start();
    this.heatings[0].supplies.push(...mismatchesOf(this.carriers[0], (cell) => rate.at(fields.at(cell)) - found[cell]));
  }
}
