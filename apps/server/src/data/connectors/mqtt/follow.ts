import { InputError } from '@prodrome/sdk';
import { MqttClient } from 'mqtt';
import { createHash, randomUUID } from 'node:crypto';
import net from 'node:net';
import tls from 'node:tls';
import { refusingLinkLocal } from '../../../platform/http/link-local.ts';
import { type Sink, type Source, type Target, describeError, whenAborted } from '../source.ts';
import { readJson } from './json.ts';
import { Qualities } from './quality.ts';
import { Sparkplug } from './sparkplug.ts';

const MAX_MESSAGE_BYTES = 4 * 2 ** 20;
const KEEP_ALIVE_SECONDS = 15;
const ASK_EVERY_MS = 1_000;
const NOT_YET = new Error('The message is not stored yet.');

interface Subscription {
  readonly topics: readonly string[];
  /** Has the broker keep messages for us while we are away. */
  readonly isLasting: boolean;
  receive(message: { topic: string; payload: Buffer; isRetained: boolean }): void;
  /** What is due to be published. It is asked every second. */
  requests?(): { topic: string; payload: Buffer }[];
}

function dial({ url, options }: Target): net.Socket {
  const { protocol, hostname, port } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, '');
  const lookup = refusingLinkLocal();
  if (protocol === 'mqtt:') return net.connect({ host, port: Number(port || 1883), lookup });
  const servername = net.isIP(host) ? undefined : host;
  return tls.connect({
    host,
    port: Number(port || 8883),
    lookup,
    servername,
    ca: options.caCertificate || undefined,
  });
}

/** 23 letters and digits, which every broker must take. A lasting session keeps its topics, so they are part of its name. */
function clientIdOf({ id }: Target, { topics, isLasting }: Subscription): string {
  const hash = createHash('sha256').update(isLasting ? JSON.stringify([id, topics]) : randomUUID());
  return `prodrome${hash.digest('hex').slice(0, 15)}`;
}

/** MQTT 3.1.1, section 3.4. */
const acknowledgement = (messageId: number): Buffer => Buffer.of(0x40, 2, messageId >> 8, messageId & 0xff);

async function subscribe(
  target: Target,
  subscription: Subscription,
  sink: Sink,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  const lost = Promise.withResolvers<never>();
  // The client passes on only some of its socket's errors, and a certificate's are not among them.
  const client = new MqttClient(() => dial(target).on('error', lost.reject), {
    clientId: clientIdOf(target, subscription),
    clean: !subscription.isLasting,
    username: target.username || undefined,
    password: target.password || undefined,
    keepalive: KEEP_ALIVE_SECONDS,
    reconnectPeriod: 0,
  });
  client.on('error', lost.reject);
  client.on('close', () => lost.reject(new InputError('The broker closed the connection.')));
  client.on('message', (topic, payload, { retain }) => {
    try {
      if (payload.length > MAX_MESSAGE_BYTES) throw new InputError('it is over 4 MB.');
      subscription.receive({ topic, payload, isRetained: retain });
    } catch (error) {
      sink.refuse(`A message on ${topic.slice(0, 200)}: ${describeError(error)}`);
    }
  });
  // The broker forgets what is acknowledged. The client would do that at once, or else read nothing more until then,
  // not even the answers to its pings. Told of a failure, it reads on and leaves the acknowledgement to us.
  client.handleMessage = ({ qos, messageId = 0 }, next) => {
    if (qos === 0) return next();
    sink.whenStored().then(() => {
      if (client.stream.writable) client.stream.write(acknowledgement(messageId));
    }, lost.reject);
    next(NOT_YET);
  };
  client.on('connect', () => {
    client.subscribeAsync([...subscription.topics], { qos: 1 }).then(() => sink.connected(), lost.reject);
  });
  const asking = setInterval(() => {
    for (const { topic, payload } of subscription.requests?.() ?? []) client.publish(topic, payload);
  }, ASK_EVERY_MS);
  try {
    await Promise.race([lost.promise, whenAborted(signal)]);
  } finally {
    clearInterval(asking);
    client.end(true);
  }
}

export const followJson: Source = (target, sink, signal) => {
  const { topics, tagPrefix, qualityScheme } = target.options;
  const qualities = new Qualities(qualityScheme);
  const receive: Subscription['receive'] = ({ topic, payload, isRetained }) => {
    for (const { tag, time, ...reading } of readJson(topic, payload.toString(), qualities)) {
      // A retained message is of unknown age, unless it says.
      if (time !== undefined || !isRetained)
        sink.add({ ...reading, tag: tagPrefix + tag, time: time ?? Date.now() });
    }
  };
  return subscribe(target, { topics, isLasting: true, receive }, sink, signal);
};

export const followSparkplug: Source = (target, sink, signal) => {
  const { topics, tagPrefix, requestRebirth } = target.options;
  const sparkplug = new Sparkplug(tagPrefix, sink);
  const subscription: Subscription = {
    topics: topics.length > 0 ? topics : ['spBv1.0/#'],
    isLasting: false,
    receive: ({ topic, payload }) => sparkplug.receive(topic, payload),
    requests: () => (requestRebirth ? sparkplug.rebirthRequests() : []),
  };
  return subscribe(target, subscription, sink, signal);
};
