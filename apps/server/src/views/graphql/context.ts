import type { INestApplicationContext } from '@nestjs/common';
import DataLoader from 'dataloader';
import type { Actor } from '../../core/access/actor.ts';
import type { Operation, Arguments } from './find-operations.ts';

/** What one request, or one subscription event, is answered with. Nothing in it outlives that answer. */
export class Context {
  private readonly loaders = new Map<string, DataLoader<string, unknown>>();

  constructor(
    readonly app: INestApplicationContext,
    readonly actor: Actor,
  ) {}

  /** Makes the checks that REST's guard, pipe and interceptor make, around the same controller method. */
  async call({ controller, method, endpoint, parameters }: Operation, args: Arguments): Promise<unknown> {
    const { permission, returns } = endpoint;
    if (permission !== 'public' && permission !== 'signed-in') this.actor.requireSomewhere(permission);
    const values = parameters.map((parameter) => parameter(this.actor, args));
    const answer = await this.app.get(controller, { strict: false })[method](...values);
    return returns ? asJson(returns.parse(answer)) : true;
  }

  /** Gathers the keys that one pass over a list asks for, and fetches them together. */
  load(name: string, key: string, fetch: (keys: string[]) => Promise<unknown[]>): Promise<unknown> {
    const loader = this.loaders.get(name) ?? new DataLoader((keys: readonly string[]) => fetch([...keys]));
    this.loaders.set(name, loader);
    return loader.load(key);
  }
}

/** So that times come out as REST's do. */
export const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/** What the transport gives each resolver. A subscription's answers bring a fresh context of their own. */
export interface Carrier {
  current: Context;
  /** Checks the credentials again. */
  renew(): Promise<Context>;
}
