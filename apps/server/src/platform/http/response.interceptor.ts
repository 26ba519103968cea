import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type Observable, map } from 'rxjs';
import { z } from 'zod';
import { ENDPOINT, type EndpointOptions } from './endpoint.ts';

/** Holds each answer to its documented shape, so that a column added to an entity cannot leak. */
@Injectable()
export class ResponseInterceptor implements NestInterceptor {
  /** Compiled at first use, which makes a long list several times quicker to check. */
  private readonly compiled = new Map<z.ZodType, z.ZodType>();

  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { returns } = this.reflector.get<EndpointOptions>(ENDPOINT, context.getHandler());
    if (!returns) return next.handle();
    const schema = this.compiled.get(returns) ?? z.compile(returns);
    this.compiled.set(returns, schema);
    return next.handle().pipe(map((answer) => schema.parse(answer)));
  }
}
