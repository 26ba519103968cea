import type { Schemas } from '../../lib/index.ts';

export const EVENT_NAMES: Record<Schemas['Destination']['events'][number], string> = {
  'incident.opened': 'An incident opens',
  'incident.escalated': 'An incident gets worse, returns or is interrupted',
  'incident.interrupted': 'A machine in alarm stops, or loses its data',
  'incident.returned-to-normal': 'An incident returns to normal',
  'incident.closed': 'An incident is closed',
  'scoring.stalled': 'Scoring stalls',
  'scoring.resumed': 'Scoring resumes',
  'feed.stalled': 'A machine is not being watched, or a sensor is dead',
  'feed.resumed': 'It is watched again',
  'mute.reminder': 'A mute expires, or has lasted another 30 days',
};
