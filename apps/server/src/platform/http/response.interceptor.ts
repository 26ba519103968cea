import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type Observable, map } from 'rxjs';
import { ENDPOINT, type EndpointOptions } from './endpoint.ts';

/** Holds each answer to its documented shape, so that a column added to an entity cannot leak. */
@Injectable()
export class ResponseInterceptor implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { returns } = this.reflector.get<EndpointOptions>(ENDPOINT, context.getHandler());
    return returns ? next.handle().pipe(map((answer) => returns.parse(answer))) : next.handle();
  }
}
