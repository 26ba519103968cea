import { Controller, type MessageEvent, Sse } from '@nestjs/common';
import { type Observable, map, startWith, takeUntil, timer } from 'rxjs';
import type { Actor } from '../access/actor.ts';
import { CurrentActor, Endpoint } from '../../platform/http/endpoint.ts';
import { EventBus } from './event-bus.ts';

/** A client reconnects by itself, and so shows its credentials again. */
const STREAM_LIFE_MS = 60_000;

@Controller('events')
export class EventsController {
  constructor(private readonly events: EventBus) {}

  @Sse()
  @Endpoint({
    summary: 'Follow changes as server-sent events, each {type, id, assetId}',
    permission: 'read',
    status: 200,
  })
  streamEvents(@CurrentActor() actor: Actor): Observable<MessageEvent> {
    return this.events.visibleTo(actor).pipe(
      map((data): MessageEvent => ({ data })),
      startWith({ type: 'ready', data: '{}', retry: 500 }),
      takeUntil(timer(STREAM_LIFE_MS)),
    );
  }
}
