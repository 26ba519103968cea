import {
  BadRequestException,
  ForbiddenException,
  HttpException,
  Injectable,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { createGunzip } from 'node:zlib';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';
import { readBody } from '../../platform/http/bodies.ts';
import { tagsKnownAs } from '../tags/tag-names.repository.ts';
import { toColumns } from '../samples/sample-list.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { spareGoodSamples } from '../samples/spare-good-samples.ts';
import { requireHome } from '../tags/tags.service.ts';
import type { InfluxQuery } from './influx.schemas.ts';
import { toSamples } from './to-samples.ts';

const CAUSES_SHOWN = 5;

async function readText(request: FastifyRequest): Promise<string> {
  const { raw, headers } = request;
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding !== 'gzip' && encoding !== 'identity')
    throw new UnsupportedMediaTypeException(
      `The content encoding "${encoding}" is not read. Use gzip, or none.`,
    );
  const unpacked = encoding === 'gzip' ? raw.pipe(createGunzip()) : undefined;
  raw.once('error', (error) => unpacked?.destroy(error));
  try {
    const bytes = await readBody(request, unpacked);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b)
      throw new BadRequestException('The body is packed. Send "Content-Encoding: gzip".');
    return new TextDecoder().decode(bytes);
  } catch (error) {
    throw error instanceof HttpException
      ? error
      : new BadRequestException(`The body is not whole${unpacked ? ' gzip' : ''}.`);
  } finally {
    raw.unpipe().resume();
    unpacked?.destroy();
  }
}

/** Why the actor cannot write to each of those tags that they cannot write to. */
async function barredTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
  names: ReadonlySet<string>,
): Promise<Map<string, HttpException>> {
  const barred = new Map<string, HttpException>();
  const unknown = new Set(names);
  for (const { knownAs: name, assetId: home, isCalculated } of await tagsKnownAs(manager, [...names])) {
    unknown.delete(name);
    if (!actor.can('operate', home))
      barred.set(name, new ForbiddenException(`You may not write to a tag named "${name}".`));
    else if (isCalculated)
      barred.set(name, new HttpException(`"${name}" is calculated, so it takes no samples.`, 409));
  }
  if (unknown.size > 0)
    await requireHome(manager, actor, assetId).catch((error: unknown) => {
      if (!(error instanceof HttpException)) throw error;
      const [first] = unknown;
      const refusal = new HttpException(`"${first}" cannot be created. ${error.message}`, error.getStatus());
      for (const name of unknown) barred.set(name, refusal);
    });
  return barred;
}

@Injectable()
export class InfluxService {
  constructor(
    private readonly database: DataSource,
    private readonly writer: SampleWriter,
  ) {}

  /** Telegraf never sends a refused batch again, so all that can be stored is, and the refusal is for the rest. */
  async write(actor: Actor, { precision, db, bucket }: InfluxQuery, request: FastifyRequest): Promise<void> {
    const { samples, badLines } = toSamples(await readText(request), precision, Date.now());
    const assetId =
      z
        .uuid()
        .toLowerCase()
        .safeParse(bucket ?? db).data ?? null;
    const { barred, stored } = await this.database.transaction(async (manager) => {
      await waitOnlyBriefly(manager);
      const refusals = await barredTags(manager, actor, assetId, new Set(samples.map(({ tag }) => tag)));
      const allowed = samples.filter(({ tag }) => !refusals.has(tag));
      const columns = toColumns(await spareGoodSamples(manager, allowed));
      await this.writer.write(manager, actor, assetId, (add) => add(columns));
      return { barred: [...new Set(refusals.values())], stored: allowed.length };
    });
    // With a token of the wrong reach, Telegraf's second output keeps the batch until that is mended.
    if (stored === 0 && barred.length > 0) throw barred[0];
    const causes = [...badLines, ...barred.map(({ message }) => message)].slice(0, CAUSES_SHOWN).join(' ');
    const dropped = badLines.length + samples.length - stored;
    // In InfluxDB's words, which its clients look for.
    if (dropped > 0)
      throw new BadRequestException(
        stored > 0 ? `partial write: ${causes} dropped=${dropped}` : `${causes} Nothing was stored.`,
      );
  }
}
