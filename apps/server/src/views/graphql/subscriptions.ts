import { NotFoundException } from '@nestjs/common';
import { type GraphQLFieldConfig, GraphQLID } from 'graphql';
import { EventEmitter, on } from 'node:events';
import { type ChangeEvent, EventBus } from '../../core/events/event-bus.ts';
import type { Carrier } from './context.ts';
import type { Operation } from './find-operations.ts';

type Field = GraphQLFieldConfig<unknown, Carrier, { id?: string | null }>;

/** Follows the records of one type as they change. Each is read afresh, with the credentials checked again. */
export function changesOf(eventType: string, read: Operation, type: Field['type']): Field {
  return {
    type,
    description: `Each ${eventType} as it changes, or only the one with this id. Changes made while disconnected are not replayed.`,
    args: {
      id: {
        type: GraphQLID,
        description: `The one ${eventType} to follow. By default, all that you may see.`,
      },
    },
    subscribe: (_, { id }, carrier) =>
      follow(carrier, read, (event) => event.type === eventType && (id ?? event.id) === event.id),
    resolve: (record) => record,
  };
}

function follow(
  carrier: Carrier,
  read: Operation,
  isWanted: (event: ChangeEvent) => boolean,
): AsyncIterableIterator<unknown> {
  const { app, actor } = carrier.current;
  // A slow reader holds one entry a record, however often that record changes.
  const waiting = new Set<string>();
  const emitter = new EventEmitter();
  const ids = on(emitter, 'id') as AsyncIterableIterator<[string]>;
  const subscription = app
    .get(EventBus)
    .visibleTo(actor)
    .subscribe({
      next(event) {
        if (!isWanted(event) || waiting.has(event.id)) return;
        waiting.add(event.id);
        emitter.emit('id', event.id);
      },
      complete: () => void ids.return?.(),
    });

  async function next(): Promise<IteratorResult<unknown>> {
    const step = await ids.next();
    if (step.done) return step;
    const [id] = step.value;
    waiting.delete(id);
    try {
      carrier.current = await carrier.renew();
      return { value: await carrier.current.call(read, { id }) };
    } catch (error) {
      if (error instanceof NotFoundException) return next();
      await end();
      throw error;
    }
  }
  async function end(): Promise<IteratorResult<unknown>> {
    subscription.unsubscribe();
    await ids.return?.();
    return { done: true, value: undefined };
  }
  // Not a generator, which could not be ended while it waits for an event.
  const iterator = { next, return: end, [Symbol.asyncIterator]: () => iterator };
  return iterator;
}
