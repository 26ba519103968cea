import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ENDPOINT, type EndpointOptions, type RequestWithActor } from '../../platform/http/endpoint.ts';
import { Authenticator } from './authenticator.ts';
import type { Actor } from './actor.ts';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const permission = this.reflector.get<EndpointOptions | undefined>(
      ENDPOINT,
      context.getHandler(),
    )?.permission;
    if (!permission) return false;
    if (permission === 'public') return true;
    const request = context.switchToHttp().getRequest<RequestWithActor<Actor>>();
    request.actor = await this.authenticator.fromRequest(request);
    if (permission !== 'signed-in') request.actor.requireSomewhere(permission);
    return true;
  }
}
