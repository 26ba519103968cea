export const EVENTS = [
  'incident.opened',
  'incident.escalated',
  'incident.interrupted',
  'incident.returned-to-normal',
  'incident.closed',
  'scoring.stalled',
  'scoring.resumed',
  'feed.stalled',
  'feed.resumed',
  'mute.reminder',
] as const;
export type EventType = (typeof EVENTS)[number];

export const LEVELS = ['warning', 'alarm'] as const;
export type Level = (typeof LEVELS)[number];

/** A webhook's body, in the shape that the Standard Webhooks specification recommends. Email and chat are made from it. */
export interface Message {
  /** `summary` stands for what a rate limit held back, and `report` is the daily one. */
  readonly type: EventType | 'test' | 'summary' | 'report';
  readonly timestamp: string;
  readonly data: {
    /** One line. */
    readonly title: string;
    readonly text: string;
    /** Where to look, if PRODROME_PUBLIC_URL is set. */
    readonly url: string | null;
    readonly [field: string]: unknown;
  };
}
