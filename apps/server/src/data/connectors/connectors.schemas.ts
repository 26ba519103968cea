import { INTERPOLATIONS } from '@prodrome/engine';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { z } from 'zod';
import { pageOf } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';

export const MAX_TAGS = 10_000;

const kind = z.enum(['opcua', 'mqtt', 'sparkplug', 'pi-web-api', 'sql']);
export type ConnectorKind = z.output<typeof kind>;

export const isBroker = (given: ConnectorKind): boolean => given === 'mqtt' || given === 'sparkplug';

export const nodeIdInput = z.string().trim().max(4_200).refine(Boolean, 'must not be empty');
const followedNode = z.strictObject({ nodeId: nodeIdInput, tag: tagNameInput });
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
  samplingMs: z.int().min(10).max(3_600_000).describe('OPC UA: how often the server looks for a change.'),
  security: z.enum(['sign-and-encrypt', 'sign', 'none']).describe('OPC UA.'),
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
      'OPC UA and Sparkplug send only changes. While connected, a steady value is stored again this often; 0 is never.',
    ),
  pollMs: z.int().min(100).max(HOUR_MS).describe('PI and SQL: the pause between two looks for new values.'),
  overlapMs: z
    .int()
    .min(60_000)
    .max(7 * DAY_MS)
    .describe('How much history each look reads again, for values that came late.'),
  requestsPerSecond: z
    .number()
    .min(0.1)
    .max(1_000)
    .describe('The most that following, and a backfill, each ask of a historian.'),
  authentication: z
    .enum(['basic', 'bearer', 'kerberos'])
    .describe("PI. For Bearer, the user name and password are a client's id and secret."),
  tls: z.boolean().describe("SQL: encrypt, and check the server's certificate."),
  layout: z
    .enum(['long', 'wide', 'ignition'])
    .describe("SQL: a row for each sample, a column for each tag, or Ignition's tables."),
  table: sqlName.describe('SQL: a table or view, perhaps after its schema and a dot.'),
  timeColumn: sqlName.describe('SQL: of times, or of Unix times.'),
  tagColumn: sqlName.describe('SQL, long.'),
  valueColumn: sqlName.describe('SQL, long.'),
  qualityColumn: sqlName.describe('SQL, long. Optional.'),
  goodQualities: z
    .array(z.string().max(100))
    .max(100)
    .describe('SQL, long: the qualities that mean good. So does none.'),
  timezone: zoneInput.or(z.literal('')).describe('SQL: the zone of times that have none.'),
  interpolation: z.enum(INTERPOLATIONS).nullable().describe('SQL: for new tags, if the table is compressed.'),
  staleAfterMs: z
    .int()
    .min(1)
    .max(366 * DAY_MS)
    .nullable()
    .describe('SQL: for new tags, their longest silence.'),
};
const options = z.object(optionFields).meta({ id: 'ConnectorOptions' });
export type ConnectorOptions = z.output<typeof options>;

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
      .describe('waiting: no worker runs it yet.'),
    error: z.string().nullable().describe('Why it is not connected, or cannot store.'),
    offeredFingerprint: z.string().nullable().describe('Of a server certificate that is not trusted.'),
    stored: z.number().describe('Samples, since a worker last started it.'),
    buffered: z.int(),
    dropped: z
      .number()
      .describe("Samples lost to a full buffer, and one for each overflow of an OPC UA server's queue."),
    refused: z.number().describe('Messages and samples that could not be used.'),
    lastRefusal: z.string().nullable(),
    latest: z
      .array(
        z.object({ tag: z.string(), time: timeOutput, value: z.number().nullable(), quality: z.string() }),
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
    id: z.uuid(),
    name: z.string(),
    kind,
    assetId: z.uuid().nullable(),
    enabled: z.boolean(),
    url: z.string(),
    username: z.string(),
    hasPassword: z.boolean(),
    options,
    status,
    revision: z.int(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Connector' });
export type ConnectorView = z.output<typeof connectorSchema>;
export const connectorPage = pageOf(connectorSchema);

const settings = z.strictObject({
  name: nameInput,
  url: z
    .string()
    .trim()
    .max(1_000)
    .describe('opc.tcp://, mqtt(s)://, https://host/piwebapi, or postgres:// or mysql://host/database'),
  enabled: z.boolean().optional(),
  username: z.string().max(500).optional(),
  password: z.string().max(4_000).optional().describe('Never returned. Empty removes it.'),
  options: z.strictObject(optionFields).partial().optional().describe('Those left out stay as they are.'),
});

export const connectorInput = settings.extend({
  kind,
  assetId: z.uuid().optional().describe('Where new tags go. It may write only to tags here or below.'),
});
export type ConnectorInput = z.output<typeof connectorInput>;

export const connectorChanges = settings.partial().extend({ revision: seenRevision });
export type ConnectorChanges = z.output<typeof connectorChanges>;

export const browseQuery = z.object({
  nodeId: nodeIdInput.optional().describe('By default the top: for OPC UA, the Objects folder.'),
  search: z.string().trim().max(500).optional().describe('Part of a name.'),
});
export type BrowseQuery = z.output<typeof browseQuery>;

export const browseSchema = z
  .object({
    nodes: z.array(
      z.object({
        nodeId: z.string(),
        name: z.string(),
        isVariable: z.boolean(),
        reading: z.string().nullable().describe("A variable's value now, or why it has none."),
        tag: z.string().optional().describe('A name for its tag.'),
        unit: z.string().optional(),
        description: z.string().optional(),
        isTree: z.boolean().optional().describe('It can be imported as assets.'),
      }),
    ),
    truncated: z.boolean(),
  })
  .meta({ id: 'BrowsedNodes' });
export type BrowsedNodes = z.output<typeof browseSchema>;

export const certificateSchema = z
  .object({ pem: z.string(), fingerprint: z.string() })
  .meta({ id: 'ClientCertificate' });
export type ClientCertificate = z.output<typeof certificateSchema>;

export const renewalInput = z.strictObject({
  organization: nameInput.optional().describe("Who runs Prodrome. By default, the first site's name."),
});
export type RenewalInput = z.output<typeof renewalInput>;
