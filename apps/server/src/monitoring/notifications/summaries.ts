import { type Held, countMachines, headlineOf, subjectOf } from './bundling.ts';
import type { Message } from './message.ts';
import { linkTo } from './outbox.ts';

const MAX_LISTED = 25;
/** A webhook's receiver may refuse a larger body. The delivery log has the rest. */
const MAX_ENCLOSED = 200;
const GOOD_NEWS = /\.(returned-to-normal|closed|resumed)$/;

function listed(lines: readonly string[]): string[] {
  const more = lines.length - MAX_LISTED;
  return [
    ...lines.slice(0, MAX_LISTED).map((line) => `- ${line}`),
    ...(more > 0 ? [`and ${more} more`] : []),
  ];
}

const enclosed = (held: readonly Held[]): object => ({
  count: held.length,
  messages: held.slice(0, MAX_ENCLOSED).map(({ id, message }) => ({ id, ...message })),
});

/** The same news of several machines of one unit. It keeps the type and the fields of the gravest of them. */
export function eventMessage(held: readonly Held[], unit: string, publicUrl: string | undefined): Message {
  const { message, occasion } = held.find((each) => each.message.data.level === 'alarm') ?? held[0];
  const { type, data } = message;
  const [machines, isIncident] = [countMachines(held), type.startsWith('incident.')];
  const all = occasion && occasion.machines > machines ? ` of ${occasion.machines}` : '';
  const lines = held.map((each) => each.message.data.title.slice(headlineOf(message).length + 2));
  const advice = isIncident
    ? 'They went into alarm together. Look first for a cause that they share.'
    : (data.remedy ?? data.text);
  return {
    type,
    timestamp: new Date().toISOString(),
    data: {
      ...data,
      title: `${headlineOf(message)}: ${machines}${all} machines on ${unit}${isIncident ? ', as one event' : ''}`,
      text: [advice, ...listed(lines)].join('\n'),
      url: linkTo(publicUrl, isIncident ? `/incidents?event=${occasion?.id}` : '/incidents'),
      ...(isIncident && { eventId: occasion?.id }),
      ...enclosed(held),
    },
  };
}

/** All that a rate limit held back. It lists each subject's latest news, the bad before the good. */
export function heldBackMessage(held: readonly Held[], publicUrl: string | undefined): Message {
  const messages = held.map(({ message }) => message);
  const counts = [...Map.groupBy(messages, headlineOf)].map(([words, { length }]) => `${words}: ${length}`);
  const latest = [...new Map(messages.map((message) => [subjectOf(message), message])).values()];
  const gravity = ({ type, data }: Message): number =>
    GOOD_NEWS.test(type) ? 0 : data.level === 'alarm' ? 2 : 1;
  const titles = latest.sort((a, b) => gravity(b) - gravity(a)).map(({ data }) => data.title);
  return {
    type: 'summary',
    timestamp: new Date().toISOString(),
    data: {
      title: `Summary: ${held.length} messages were held back by the rate limit`,
      text: [`${counts.join('. ')}.`, ...listed(titles)].join('\n'),
      url: linkTo(publicUrl, '/incidents'),
      ...enclosed(held),
    },
  };
}
