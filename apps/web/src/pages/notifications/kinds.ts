import type { Schemas } from '../../lib/index.ts';

export const KINDS: Record<Schemas['DestinationKind'], { label: string; hint?: string }> = {
  email: { label: 'Email' },
  teams: {
    label: 'Microsoft Teams',
    hint: 'That of a workflow which posts to a channel when it receives a webhook request. It is kept secret.',
  },
  slack: { label: 'Slack', hint: 'That of an incoming webhook. It is kept secret.' },
  webhook: { label: 'Webhook', hint: 'It is sent signed JSON. Redirects are not followed.' },
};
