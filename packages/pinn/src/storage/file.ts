// The file of a trained network: JSON, format 1.
import { InputError, type Problem } from '@thermolag/core';
import { TanhNetwork } from '@thermolag/linalg';
import * as z from 'zod';
import type { Form } from '../equations/fields.js';
import type { Layout } from '../layout.js';
import { Model } from '../model.js';
import type { Piece, Training } from '../network/piece.js';
import { inputsOf } from '../network/sample.js';
import { differenceBetween, signatureOf, type Signature } from './signature.js';

const [KIND, FORMAT] = ['thermolag network', 1];
const RETRAIN = 'Restore it from a copy, or train the network again.';

interface Contents {
  readonly form: Form;
  readonly problem: Signature;
  readonly layout: Layout;
  readonly trainings: readonly Training<number[]>[];
}

function contentsSchema(): z.ZodType<Contents> {
  const numbers = z.array(z.number());
  const foci = z.array(z.object({ at: z.number(), length: z.number().positive() }));
  const network = z.object({ sizes: z.array(z.int().positive()).min(3), weights: numbers });
  const piece = z.object({ networks: z.array(network), offsets: numbers, amplitudes: z.array(z.number().positive()) });
  return z.object({
    form: z.enum(['flux', 'plain']),
    problem: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.number().nullable())])),
    layout: z.object({
      axes: z.array(z.object({ breaks: numbers.min(2), foci })),
      curves: z.array(z.object({ curve: z.int().nonnegative(), length: z.number().positive() })),
      windows: z.array(z.object({ from: z.number(), to: z.number(), ramp: z.number(), foci })).min(1),
    }),
    trainings: z
      .array(z.array(z.array(piece)))
      .min(1)
      .max(2),
  });
}

export interface Stored extends Contents {
  readonly file?: string;
}

/** FNV-1a over the JSON without white space. One wrong digit would otherwise still be a valid file. */
function checksumOf(contents: unknown): string {
  const text = JSON.stringify(contents);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

function withNumbers<From, To>(trainings: readonly Training<From>[], convert: (weights: From) => To): Training<To>[] {
  return trainings.map((windows) =>
    windows.map((pieces) =>
      pieces.map((piece) => ({
        ...piece,
        networks: piece.networks.map(({ sizes, weights }) => ({ sizes, weights: convert(weights) })),
      })),
    ),
  );
}

export function writeNetwork({ form, problem, layout }: Model, trainings: readonly Training[]): string {
  const contents = {
    form,
    problem: signatureOf(problem),
    layout,
    trainings: withNumbers(trainings, (weights) => [...weights]),
  };
  return `${JSON.stringify({ kind: KIND, format: FORMAT, checksum: checksumOf(contents), contents })}\n`;
}

export function readNetwork(text: string, file?: string): Stored {
  const refuse = (fault: string, remedy: string, key?: string): never => {
    throw new InputError(fault, remedy, { file, key });
  };
  let data;
  try {
    data = Object(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch {
    if (text.includes(KIND)) refuse('This network file is damaged: it is cut short, or is not valid JSON.', RETRAIN);
  }
  if (data?.kind !== KIND) refuse('This is not a trained network.', 'Give the network.json that pinn has written.');
  if (data.format !== FORMAT)
    refuse(
      `This network has format ${data.format}, and this Thermolag reads format ${FORMAT}.`,
      'Update Thermolag.',
      'format',
    );
  const parsed = contentsSchema().safeParse(data.contents, { jitless: true });
  if (!parsed.success)
    return refuse(
      'This network file is damaged: the value is missing or of the wrong kind.',
      RETRAIN,
      ['contents', ...parsed.error.issues[0].path].join('.'),
    );
  if (data.checksum !== checksumOf(data.contents))
    refuse('This network file is damaged: its numbers have changed since it was written.', RETRAIN, 'checksum');
  return { ...parsed.data, file };
}

function fits(model: Model, training: Training<number[]>): boolean {
  const blockFits = ({ networks, offsets, amplitudes }: Piece<number[]>, window: number, block: number): boolean => {
    const { count, networks: outputs } = model.fields[block];
    const inputs = inputsOf(model, window, block).length;
    return (
      offsets.length === count &&
      amplitudes.length === count &&
      networks.length === outputs.length &&
      networks.every(
        ({ sizes, weights }, n) =>
          sizes[0] === inputs && sizes.at(-1) === outputs[n].length && weights.length === TanhNetwork.weightsOf(sizes),
      )
    );
  };
  return (
    training.length === model.layout.windows.length &&
    training.every(
      (pieces, window) =>
        pieces.length === model.fields.length && pieces.every((piece, block) => blockFits(piece, window, block)),
    )
  );
}

/** The stored networks, laid over a problem, which must be the one that they were trained on. */
export function resume(
  { file, form, layout, trainings, problem: signature }: Stored,
  problem: Problem,
): { model: Model; saved: Training[] } {
  const difference = differenceBetween(signature, signatureOf(problem));
  if (difference)
    throw new InputError(
      `This network was trained on another problem: ${difference}.`,
      'Give it that problem, in which only the output may differ, or train a new one.',
      { file },
    );
  const model = new Model(problem, layout, form);
  if (!trainings.every((training) => fits(model, training)))
    throw new InputError('This network file is damaged: its networks do not fit its layout.', RETRAIN, {
      file,
      key: 'contents.trainings',
    });
  return { model, saved: withNumbers(trainings, (weights) => Float64Array.from(weights)) };
}
