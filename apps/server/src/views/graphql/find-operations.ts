import type { Type } from '@nestjs/common';
import { MODULE_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { ENDPOINT, type EndpointOptions, actorOfRequest } from '../../platform/http/endpoint.ts';
import { checkedBody } from '../../platform/http/checked-body.ts';

export type Arguments = Record<string, unknown>;

/** A controller method that takes and gives only JSON, and so can stand behind either door. */
export interface Operation {
  readonly controller: Type<Record<string, (...args: unknown[]) => unknown>>;
  readonly method: string;
  readonly endpoint: EndpointOptions;
  readonly parameters: readonly ((actor: Actor, args: Arguments) => unknown)[];
}

interface RouteArgument {
  index: number;
  data?: string;
  schema?: z.ZodType;
  factory?: unknown;
}

/** Operations by their OpenAPI id. */
export function findOperations(modules: readonly Type[]): Map<string, Operation> {
  const operations = new Map<string, Operation>();
  for (const module of modules) {
    for (const controller of (Reflect.getMetadata(MODULE_METADATA.CONTROLLERS, module) ??
      []) as Operation['controller'][]) {
      for (const method of Object.getOwnPropertyNames(controller.prototype)) {
        const operation = describe(controller, method);
        if (operation) operations.set(method, operation);
      }
    }
  }
  return operations;
}

function describe(controller: Operation['controller'], method: string): Operation | undefined {
  const endpoint = Reflect.getMetadata(ENDPOINT, controller.prototype[method]) as EndpointOptions | undefined;
  const isStreamOrFile = endpoint && !endpoint.returns && (endpoint.status ?? 204) !== 204;
  if (!endpoint || isStreamOrFile) return undefined;
  const declared = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, method) ?? {}) as Record<
    string,
    RouteArgument
  >;
  const names = Object.values(declared).flatMap(({ data }) => data ?? []);
  const parameters = Object.entries(declared)
    .sort(([, a], [, b]) => a.index - b.index)
    .map(([key, argument]) => toParameter(parseInt(key, 10), argument, names));
  return parameters.every((parameter) => parameter !== undefined)
    ? { controller, method, endpoint, parameters }
    : undefined;
}

function toParameter(
  source: RouteParamtypes,
  { data, schema, factory }: RouteArgument,
  pathNames: string[],
): Operation['parameters'][number] | undefined {
  if (factory === actorOfRequest) return (actor) => actor;
  if (!schema) return undefined;
  if (source === RouteParamtypes.BODY) return (_, { input }) => checkedBody(schema, input ?? {});
  if (source === RouteParamtypes.PARAM && data) return (_, args) => checkedBody(schema, args[data], [data]);
  if (source !== RouteParamtypes.QUERY) return undefined;
  const isQuery = ([name, value]: [string, unknown]): boolean =>
    value !== null && name !== 'input' && !pathNames.includes(name);
  return (_, args) => checkedBody(schema, Object.fromEntries(Object.entries(args).filter(isQuery)));
}
