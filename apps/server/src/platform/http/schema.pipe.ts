import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { checkedBody } from './checked-body.ts';

@Injectable()
export class SchemaPipe implements PipeTransform {
  transform(value: unknown, { schema, data }: ArgumentMetadata): unknown {
    return schema ? checkedBody(schema as z.ZodType, value ?? {}, data ? [data] : []) : value;
  }
}
