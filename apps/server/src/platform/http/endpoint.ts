import {
  Body,
  type ExecutionContext,
  HttpCode,
  Param,
  Query,
  SetMetadata,
  applyDecorators,
  createParamDecorator,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExtension, ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Permission } from './permissions.ts';
import { problemSchema } from './problem.ts';

export const ENDPOINT = 'prodrome:endpoint';

export interface EndpointOptions {
  readonly summary: string;
  /** Needed on some part of the plant. The service then checks it on the asset in question. */
  readonly permission: Permission | 'signed-in' | 'public';
  /** Describes the answer, and strips from it whatever it does not name. Leave out for no content, or a stream. */
  readonly returns?: z.ZodType;
  readonly status?: number;
}

/** Every route carries this: a route without it is refused. Its method's name is its operation id. */
export function Endpoint(options: EndpointOptions): MethodDecorator {
  const status = options.status ?? (options.returns ? 200 : 204);
  return applyDecorators(
    SetMetadata(ENDPOINT, options),
    RouteConfig({ permission: options.permission }),
    HttpCode(status),
    ApiOperation({ summary: options.summary, ...(options.permission === 'public' && { security: [] }) }),
    ApiExtension('x-permission', options.permission),
    ApiResponse({
      status,
      description: 'Done.',
      ...(options.returns && { standardSchema: options.returns }),
    }),
    ApiResponse({
      status: 'default',
      description: 'A problem, as in RFC 9457.',
      standardSchema: problemSchema,
    }),
  );
}

/** What a request's route asks of its caller. Undefined where no `Endpoint` serves it. */
export const permissionOf = ({ routeOptions }: FastifyRequest): EndpointOptions['permission'] | undefined =>
  (routeOptions.config as Partial<EndpointOptions>).permission;

/** The access guard puts the actor there, and knows its type. */
export type RequestWithActor<Actor = unknown> = FastifyRequest & { actor?: Actor };

export const actorOfRequest = (_: unknown, context: ExecutionContext): unknown =>
  context.switchToHttp().getRequest<RequestWithActor>().actor;

export const CurrentActor = createParamDecorator(actorOfRequest);

export const IdParam = (name = 'id', schema: z.ZodType = z.uuid().toLowerCase()): ParameterDecorator =>
  Param(name, { schema });
export const BodyOf = (schema: z.ZodType): ParameterDecorator => Body({ schema });
export const QueryOf = (schema: z.ZodType): ParameterDecorator => Query({ schema });
