import { INTERPOLATIONS } from '@prodrome/engine';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';

export const MAX_TAGS = 10_000;

const kind = z
  .enum(['opcua', 'mqtt', 'sparkplug', 'pi-web-api', 'sql'])
  .describe('The protocol or sort of server that it reads from.');
export type ConnectorKind = z.output<typeof kind>;

export const isBroker = (given: ConnectorKind): boolean => given === 'mqtt' || given === 'sparkplug';

export const nodeIdInput = z.string().trim().max(4_200).refine(Boolean, 'must not be empty');
const followedNode = z.strictObject({
  nodeId: nodeIdInput.describe(
    "What the source calls it: an OPC UA node id, a PI path, or a table's tag or column.",
  ),
  tag: tagNameInput.describe('The name of the tag to store its values under.'),
});
export type FollowedNode = z.output<typeof followedNode>;

export const zoneInput = z
  .string()
  .max(100)
  .refine((name) => Zone.named(name) !== undefined, 'must be a zone such as Europe/Berlin');

const sqlName = z.string().trim().max(200);

const topicFilter = z
  .string()
  .max(1_000)
  .refine(
    (filter) =>
      filter !== '' &&
      filter
        .split('/')
        .every(
          (level, at, { length }) =>
            !/[+#]/.test(level) || level === '+' || (level === '#' && at === length - 1),
        ),
    'must be a topic filter, in which + stands for one whole level, and # for the last',
  );

const optionFields = {
  nodes: z
    .array(followedNode)
    .max(MAX_TAGS)
    .describe('What to follow: OPC UA nodes, PI paths, or the tags or columns of a table.'),
  samplingMs: z
    .int()
    .min(10)
    .max(3_600_000)
    .describe('OPC UA: how often the server looks for a change, in milliseconds.'),
  security: z
    .enum(['sign-and-encrypt', 'sign', 'none'])
    .describe('OPC UA: whether messages are signed, and whether they are also encrypted.'),
  serverFingerprint: z
    .string()
    .regex(
      /^([\dA-F]{2}(:[\dA-F]{2}){31})?$/,
      'must be a SHA-256 fingerprint: 32 upper-case pairs, joined by colons',
    )
    .describe('OPC UA: the one server certificate that is trusted.'),
  topics: z
    .array(topicFilter)
    .max(100)
    .describe('MQTT and Sparkplug: topic filters. Sparkplug takes all by default.'),
  tagPrefix: z.string().max(100).describe("MQTT and Sparkplug: put before each tag's name."),
  caCertificate: z
    .string()
    .max(20_000)
    .describe("MQTT, Sparkplug, PI and SQL: the PEM authority for the server's certificate."),
  qualityScheme: z
    .enum(['guess', 'opc-da', 'opc-ua', 'none'])
    .describe(
      'MQTT: what a number given as a quality means. 0 is bad in opc-da, where 192 is good, and good in opc-ua.',
    ),
  requestRebirth: z.boolean().describe('Sparkplug: ask a node for its birth message when that was missed.'),
  repeatMs: z
    .int()
    .max(86_400_000)
    .refine((ms) => ms === 0 || ms >= 1_000, 'must be 0, or at least 1000')
    .describe(
      'OPC UA and Sparkplug send only changes. While connected, a steady value is stored again every so many milliseconds; 0 is never.',
    ),
  pollMs: z
    .int()
    .min(100)
    .max(HOUR_MS)
    .describe('PI and SQL: the pause between two looks for new values, in milliseconds.'),
  overlapMs: z
    .int()
    .min(60_000)
    .max(7 * DAY_MS)
    .describe('How many milliseconds of history each look reads again, for values that came late.'),
  requestsPerSecond: z
    .number()
    .min(0.1)
    .max(1_000)
    .describe('The most that following, and a backfill, each ask of a historian.'),
  authentication: z
    .enum(['basic', 'bearer', 'kerberos'])
    .describe("PI: how to sign in. For Bearer, the user name and password are a client's id and secret."),
  tls: z.boolean().describe("SQL: encrypt, and check the server's certificate."),
  layout: z
    .enum(['long', 'wide', 'ignition'])
    .describe("SQL: a row for each sample, a column for each tag, or Ignition's tables."),
  table: sqlName.describe('SQL: a table or view, perhaps after its schema and a dot.'),
  timeColumn: sqlName.describe(
    "SQL: the column that holds each row's time, as a date and time or as Unix time.",
  ),
  tagColumn: sqlName.describe("SQL, long layout: the column that holds each row's tag name."),
  valueColumn: sqlName.describe("SQL, long layout: the column that holds each row's value."),
  qualityColumn: sqlName.describe(
    "SQL, long layout: the column that holds each row's quality. Empty if there is none.",
  ),
  goodQualities: z
    .array(z.string().max(100))
    .max(100)
    .describe('SQL, long layout: the qualities that mean good. A row with no quality is good too.'),
  timezone: zoneInput.or(z.literal('')).describe('SQL: the zone of times that have none.'),
  interpolation: z
    .enum(INTERPOLATIONS)
    .nullable()
    .describe(
      'SQL: whether new tags step or ramp between samples, if the table is compressed. Null if it is not.',
    ),
  staleAfterMs: z
    .int()
    .min(1)
    .max(366 * DAY_MS)
    .nullable()
    .describe("SQL: the longest silence of new tags, in milliseconds. Null follows each tag's own pace."),
};
export const connectorOptions = z.object(optionFields).meta({ id: 'ConnectorOptions' });
export type ConnectorOptions = z.output<typeof connectorOptions>;

export const DEFAULT_OPTIONS: ConnectorOptions = {
  nodes: [],
  samplingMs: 1_000,
  security: 'sign-and-encrypt',
  serverFingerprint: '',
  topics: [],
  tagPrefix: '',
  caCertificate: '',
  qualityScheme: 'guess',
  requestRebirth: true,
  repeatMs: 60_000,
  pollMs: 30_000,
  overlapMs: 600_000,
  requestsPerSecond: 10,
  authentication: 'basic',
  tls: false,
  layout: 'long',
  table: '',
  timeColumn: '',
  tagColumn: '',
  valueColumn: '',
  qualityColumn: '',
  goodQualities: ['192', 'good', 'ok', 'true'],
  timezone: '',
  interpolation: null,
  staleAfterMs: null,
};

const status = z
  .object({
    state: z
      .enum(['off', 'waiting', 'connecting', 'connected', 'retrying'])
      .describe(
        'How its connection stands. `off` is disabled, and `waiting` means that no worker runs it yet.',
      ),
    error: z.string().nullable().describe('Why it is not connected, or cannot store. Null if all is well.'),
    offeredFingerprint: z
      .string()
      .nullable()
      .describe(
        'The SHA-256 fingerprint of a server certificate that is not trusted, to check and copy to `serverFingerprint`. Otherwise null.',
      ),
    stored: z.number().describe('How many samples it has stored since a worker last started it.'),
    buffered: z.int().describe('How many samples have arrived and wait to be stored.'),
    dropped: z
      .number()
      .describe("Samples lost to a full buffer, and one for each overflow of an OPC UA server's queue."),
    refused: z.number().describe('How many messages and samples could not be used.'),
    lastRefusal: z
      .string()
      .nullable()
      .describe('Why the last of those could not be used. Null if there was none.'),
    latest: z
      .array(
        z.object({
          tag: z.string().describe('The name of the tag that the value is for.'),
          time: timeOutput.describe('When the value was measured.'),
          value: z.number().nullable().describe("The reading, in the tag's unit. Null for a bad sample."),
          quality: z.string().describe('"good", or why the sample is bad.'),
        }),
      )
      .describe('The last value of up to 200 tags, the last to arrive first.'),
  })
  .meta({ id: 'ConnectorStatus' });
export type ConnectorStatus = z.output<typeof status>;

export const IDLE_STATUS: ConnectorStatus = {
  state: 'waiting',
  error: null,
  offeredFingerprint: null,
  stored: 0,
  buffered: 0,
  dropped: 0,
  refused: 0,
  lastRefusal: null,
  latest: [],
};

export const connectorSchema = z
  .object({
    id: z.uuid().describe('Names this connector in `connectors/{id}`.'),
    name: z.string().describe('What it is called in lists.'),
    kind,
    assetId: z
      .uuid()
      .nullable()
      .describe('Where its new tags go. It may write only to tags here or below; null is the whole plant.'),
    enabled: z.boolean().describe('False if it is switched off, and follows nothing.'),
    url: z.string().describe('The address of the server that it reads from.'),
    username: z.string().describe('The name with which it signs in to that server. Empty for none.'),
    hasPassword: z.boolean().describe('A password is stored for it. The password itself is never returned.'),
    options: connectorOptions.describe(
      'What it follows, and how. Each option names the kinds that it is for.',
    ),
    status: status.describe('How it is doing now.'),
    revision: z
      .int()
      .describe("Rises with each change. Send it with a change, so as not to overwrite another's."),
    createdAt: timeOutput.describe('When it was added.'),
  })
  .meta({ id: 'Connector' });
export type ConnectorView = z.output<typeof connectorSchema>;
export const connectorPage = pageOf(connectorSchema);

const settings = z.strictObject({
  name: nameInput.describe('What to call it in lists.'),
  url: z
    .string()
    .trim()
    .max(1_000)
    .describe(
      "The server's address: opc.tcp://, mqtt(s)://, https://host/piwebapi, or postgres:// or mysql://host/database.",
    ),
  enabled: z.boolean().optional().describe('False switches it off, and keeps its settings.'),
  username: z
    .string()
    .max(500)
    .optional()
    .describe('The name with which to sign in to the server. Empty for none.'),
  password: z
    .string()
    .max(4_000)
    .optional()
    .describe('The password or secret for that name. It is never returned; empty removes it.'),
  options: z
    .strictObject(optionFields)
    .partial()
    .optional()
    .describe('What to follow, and how. Options that are left out stay as they are.'),
});

export const connectorInput = settings.extend({
  kind,
  assetId: z.uuid().optional().describe('Where new tags go. It may write only to tags here or below.'),
});
export type ConnectorInput = z.output<typeof connectorInput>;

export const connectorChanges = settings.partial().extend({ revision: seenRevision });
export type ConnectorChanges = z.output<typeof connectorChanges>;

export const browseQuery = z.object({
  nodeId: nodeIdInput
    .optional()
    .describe('The node whose children to list. By default the top: for OPC UA, the Objects folder.'),
  search: z.string().trim().max(500).optional().describe('Part of a name.'),
});
export type BrowseQuery = z.output<typeof browseQuery>;

export const browseSchema = z
  .object({
    nodes: z
      .array(
        z.object({
          nodeId: z
            .string()
            .describe('Use it to browse below this node, or in `options.nodes` to follow it.'),
          name: z.string().describe('What the server calls it, for people.'),
          isVariable: z
            .boolean()
            .describe('It has values, and can be followed. Otherwise it is a folder or the like.'),
          reading: z
            .string()
            .nullable()
            .describe("A variable's value now, or why it has none. Null where no value was read."),
          tag: z.string().optional().describe('A suggested name for its tag.'),
          unit: z.string().optional().describe('The unit that the server states for it, if any.'),
          description: z.string().optional().describe("The server's own words on it, if any."),
          isTree: z.boolean().optional().describe('It can be imported as assets.'),
        }),
      )
      .describe('What the server holds under that node, or what matches the search.'),
    truncated: z.boolean().describe('There were more than can be listed. Search to narrow them.'),
  })
  .meta({ id: 'BrowsedNodes' });
export type BrowsedNodes = z.output<typeof browseSchema>;

export const certificateSchema = z
  .object({
    pem: z.string().describe("Prodrome's certificate in PEM form, for the OPC UA server to trust."),
    fingerprint: z.string().describe('Its SHA-256 fingerprint, to compare with what that server shows.'),
  })
  .meta({ id: 'ClientCertificate' });
export type ClientCertificate = z.output<typeof certificateSchema>;

export const renewalInput = z.strictObject({
  organization: nameInput.optional().describe("Who runs Prodrome. By default, the first site's name."),
});
export type RenewalInput = z.output<typeof renewalInput>;
