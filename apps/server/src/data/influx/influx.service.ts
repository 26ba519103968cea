import {
  BadRequestException,
  Injectable,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { MAX_BODY_BYTES } from '../../platform/http/limits.ts';
import { toColumns } from '../samples/sample-list.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import type { InfluxQuery } from './influx.schemas.ts';
import { toSamples } from './to-samples.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';

const tooLarge = (): Error =>
  new PayloadTooLargeException(
    `A body may have ${MAX_BODY_BYTES / 2 ** 20} MiB, unpacked. Send it in parts.`,
  );

async function readBytes(request: IncomingMessage): Promise<Buffer> {
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding !== 'gzip' && encoding !== 'identity')
    throw new UnsupportedMediaTypeException(
      `The content encoding "${encoding}" is not read. Use gzip, or none.`,
    );
  const chunks: Buffer[] = [];
  let size = 0;
  // The connection must outlive a refusal, or the client would not hear it.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  if (encoding === 'identity') return Buffer.concat(chunks);
  return promisify(gunzip)(Buffer.concat(chunks), { maxOutputLength: MAX_BODY_BYTES }).catch(
    (error: unknown) => {
      throw error instanceof RangeError ? tooLarge() : new BadRequestException('The body is not whole gzip.');
    },
  );
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new BadRequestException('The body is not UTF-8. If it is packed, send "Content-Encoding: gzip".');
  }
}

@Injectable()
export class InfluxService {
  constructor(
    private readonly database: DataSource,
    private readonly writer: SampleWriter,
  ) {}

  async write(actor: Actor, { precision, db, bucket }: InfluxQuery, request: IncomingMessage): Promise<void> {
    const samples = toSamples(decode(await readBytes(request)), precision, Date.now());
    const assetId =
      z
        .uuid()
        .toLowerCase()
        .safeParse(bucket ?? db).data ?? null;
    await this.database.transaction(async (manager) => {
      await waitOnlyBriefly(manager);
      await this.writer.write(manager, actor, assetId, (add) => add(toColumns(samples)));
    });
  }
}
