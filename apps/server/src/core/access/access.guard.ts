import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import { type RequestWithActor, permissionOf } from '../../platform/http/endpoint.ts';
import type { Actor } from './actor.ts';
import type { Authenticator } from './authenticator.ts';

/** Checks the caller before any of the body is read. A guard runs only once it has been parsed. */
export function admitCallers(server: FastifyInstance, authenticator: Authenticator): void {
  server.addHook('preParsing', async (request: RequestWithActor<Actor>) => {
    const permission = permissionOf(request);
    if (!permission || permission === 'public') return;
    const actor = await authenticator.fromRequest(request);
    if (permission !== 'signed-in') actor.requireSomewhere(permission);
    request.actor = actor;
  });
}

/** Refuses whatever `admitCallers` did not admit, such as a route that names no permission. */
@Injectable()
export class AccessGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<RequestWithActor<Actor>>();
    return request.actor !== undefined || permissionOf(request) === 'public';
  }
}
