// The hand-written adjoint, through the ansatz and the equations, against differences of the residuals.
import { defineProblem } from '@thermolag/core';
import { expect, test } from 'vitest';
import { planLayout } from '../src/layout.js';
import { Model } from '../src/model.js';
import { weightsOf, withWeights } from '../src/network/piece.js';
import { randomFrom } from '../src/random.js';
import { Loss, Workshop } from '../src/training/loss.js';
import { blank, widen } from '../src/training/sizing.js';
import { collocate, Survey } from '../src/training/survey.js';

function layers(lag) {
  const electrons = { heatCapacity: '= Te / 10', conductivity: '= Te / T', coupling: '= 2 + T', lag };
  return defineProblem({
    dimensionless: true,
    materials: {
      metal: { conductivity: 0, heatCapacity: 1, electrons },
      alloy: { conductivity: ['= T^2', 2], heatCapacity: '= 1 + T', electrons, lag, velocity: [0.1, 0.3] },
    },
    geometry: {
      shape: 'axisymmetric',
      radius: 1,
      layers: [
        { material: 'metal', thickness: 0.5 },
        { material: 'alloy', thickness: 0.2 },
        { material: 'alloy', thickness: 0.5, contactResistance: '= 0.1 * T' },
      ],
    },
    initial: { temperature: '= 5 + r * z' },
    sources: [
      { type: 'laser', fluence: 1, pulse: { shape: 'square', duration: 0.1 }, absorption: { model: 'surface' } },
    ],
    boundaries: {
      'z-max': { convection: { coefficient: '= T', ambient: 4 }, radiation: { emissivity: 1, ambient: 3 } },
    },
    time: { end: 1 },
    output: { probes: { top: [0, 0] } },
  });
}

/** The loss of the second window, with small random networks. */
function lossOf(form) {
  const problem = layers(form === 'flux' ? { flux: 0.1, gradient: 0.2, order: 2 } : undefined);
  const model = new Model(problem, planLayout(problem, 1e-2), form);
  const random = randomFrom(1);
  const training = [];
  for (const window of [0, 1]) {
    const pieces = model.fields.map((_, block) =>
      blank(model, window, training, block, { width: 4, depth: 2 }, random),
    );
    training.push(
      withWeights(
        pieces,
        weightsOf(pieces).map((weight) => weight + 0.3 * (random() - 0.5)),
      ),
    );
  }
  const survey = new Survey(model, 1, training, [40, 40, 40], random);
  survey.weigh({ body: [1, 1] });
  const groups = [...collocate(model, 1, training, survey.select()), ...survey.initialConditions({ body: [1, 1] })];
  return { groups, pieces: training[1], random };
}

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

test.each(['flux', 'plain'])('the gradient and the Jacobian of the %s form are those of its residuals', (form) => {
  const { groups, pieces, random } = lossOf(form);
  const loss = new Loss(groups, pieces, new Workshop());
  const point = weightsOf(pieces);
  const [gradient, residuals, before, after] = [point.length, loss.rows, loss.rows, loss.rows].map(
    (length) => new Float64Array(length),
  );
  loss.gradient(point, gradient);
  const [, normal] = loss.linearise(point, residuals);
  for (let trial = 0; trial < 5; trial++) {
    const direction = point.map(() => 1e-6 * (random() - 0.5));
    const mixture = residuals.map(() => random() - 0.5);
    const rise =
      loss.residuals(
        point.map((value, i) => value + direction[i]),
        after,
      ) -
      loss.residuals(
        point.map((value, i) => value - direction[i]),
        before,
      );
    expect((2 * dot(gradient, direction)) / rise).toBeCloseTo(1, 5);
    expect(
      (2 * dot(normal.project(mixture), direction)) /
        dot(
          mixture,
          after.map((value, i) => value - before[i]),
        ),
    ).toBeCloseTo(1, 5);
  }
});

test('a widened network computes what it did before', () => {
  const { groups, pieces, random } = lossOf('flux');
  const wider = widen(pieces, [1, 1, 1], random);
  const [before, after] = [pieces, wider].map((own) => {
    const loss = new Loss(groups, own, new Workshop());
    return loss.residuals(weightsOf(own), new Float64Array(loss.rows));
  });
  expect(weightsOf(wider).length).toBeGreaterThan(2 * weightsOf(pieces).length);
  expect(after / before).toBeCloseTo(1, 12);
});
