import { z } from 'zod';
import type { TrainedModel } from '../model.ts';
import { modelSettingsSchema, withLaterSettings } from '../settings.ts';
import { damaged, seal, unseal, type FileKind } from './envelope.ts';

const MODEL: FileKind = { magic: 'PRODROME', name: 'model file' };

const numbers = z.custom<Float64Array>(
  (value) => Object.prototype.toString.call(value) === '[object Float64Array]',
);
const list = z.array(z.unknown());

/** A checksum shows only that a file is whole. This shows that what it holds can be scored with. */
const modelShape = z
  .object({
    detector: z.object({ id: z.string(), version: z.string() }),
    settings: modelSettingsSchema,
    tags: z.array(z.string()).min(1),
    profiles: z.array(
      z.object({
        role: z.enum(['watched', 'context', 'constant', 'unused']),
        min: z.number(),
        max: z.number(),
        stuckRows: z.number(),
        restValues: z.array(z.number()),
      }),
    ),
    scaling: z.object({
      tags: z.array(z.string()),
      columns: z.array(z.int().min(0)),
      means: numbers,
      deviations: numbers,
    }),
    intervalMs: z.number().positive(),
    gapMs: z.number().positive(),
    smoothRows: z.int().min(1).max(10_000),
    limit: z.number(),
    usualScore: z.number(),
    limitRaises: numbers,
    peers: z.object({ precision: numbers, anchors: numbers }),
    residuals: z.object({
      means: numbers,
      deviations: numbers,
      correlationRows: numbers,
      lows: numbers,
      highs: numbers,
    }),
    report: z.object({ notices: z.array(z.string()), suspectStretches: list, tags: list, curves: list }),
  })
  .refine(({ tags, profiles, scaling, limitRaises, peers, residuals }) => {
    const width = scaling.columns.length;
    const perColumn = [
      scaling.tags,
      scaling.means,
      scaling.deviations,
      limitRaises,
      ...Object.values(residuals),
    ];
    return (
      profiles.length === tags.length &&
      scaling.columns.every((column) => column < tags.length) &&
      perColumn.every(({ length }) => length === width) &&
      peers.precision.length === width * width
    );
  });

export const encodeModel = (model: TrainedModel): Uint8Array => seal(MODEL, model);

export function decodeModel(bytes: Uint8Array): TrainedModel {
  const model = unseal(MODEL, bytes);
  const { error } = modelShape.safeParse(model);
  if (error)
    throw damaged(MODEL, `${error.issues[0].path.join('.') || 'its content'} is not as a model needs it`);
  const stored = model as TrainedModel;
  return { ...stored, settings: withLaterSettings(stored.settings) };
}
