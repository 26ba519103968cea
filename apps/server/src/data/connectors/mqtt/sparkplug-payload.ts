import protobuf from 'protobufjs';
import { type Reading, toReading } from '../source.ts';

/** The fields of Sparkplug B's payload that are read here. The decoder skips the others. */
const PAYLOAD = protobuf
  .parse(
    `syntax = "proto2";
    message Payload { optional uint64 timestamp = 1; repeated Metric metrics = 2; optional uint64 seq = 3; }
    message Metric {
      optional string name = 1; optional uint64 alias = 2; optional uint64 timestamp = 3; optional uint32 datatype = 4;
      optional bool isHistorical = 5; optional bool isNull = 7; optional Properties properties = 9;
      optional uint32 intValue = 10; optional uint64 longValue = 11; optional float floatValue = 12;
      optional double doubleValue = 13; optional bool booleanValue = 14;
      optional Template template = 18;
    }
    message Properties { repeated string keys = 1; repeated Property values = 2; }
    message Property { optional uint32 intValue = 3; }
    message Template { repeated Metric metrics = 2; optional bool isDefinition = 5; }`,
  )
  .root.lookupType('Payload');

/** 64-bit numbers come as text, to keep every digit. */
export interface Metric {
  readonly name?: string;
  readonly alias?: string;
  readonly timestamp?: string;
  readonly datatype?: number;
  readonly isHistorical?: boolean;
  readonly isNull?: boolean;
  readonly properties?: { keys?: string[]; values?: { intValue?: number }[] };
  readonly intValue?: number;
  readonly longValue?: string;
  readonly floatValue?: number;
  readonly doubleValue?: number;
  readonly booleanValue?: boolean;
  readonly template?: { metrics?: Metric[]; isDefinition?: boolean };
}

export interface Payload {
  readonly timestamp?: string;
  readonly seq?: string;
  readonly metrics?: Metric[];
}

const TYPES = { int8: 1, int64: 4, boolean: 11 };
const GOOD_QUALITY = 192;

export const decodePayload = (bytes: Uint8Array): Payload =>
  PAYLOAD.toObject(PAYLOAD.decode(bytes), { longs: String });

export function rebirthPayload(now: number): Buffer {
  const metrics = [
    { name: 'Node Control/Rebirth', timestamp: now, datatype: TYPES.boolean, booleanValue: true },
  ];
  return Buffer.from(PAYLOAD.encode(PAYLOAD.fromObject({ timestamp: now, metrics })).finish());
}

/** Types 1 to 11 are the numbers and Boolean. Text, dates, tables and files are not samples. */
export const isNumeric = (datatype: number | undefined): datatype is number =>
  datatype !== undefined && datatype >= TYPES.int8 && datatype <= TYPES.boolean;

export function readingOf(metric: Metric, datatype: number): Reading {
  const { keys = [], values = [] } = metric.properties ?? {};
  const quality = values[keys.indexOf('Quality')]?.intValue ?? GOOD_QUALITY;
  if (quality !== GOOD_QUALITY) return { value: null, quality: `quality ${quality}` };
  if (metric.isNull) return { value: null };
  const whole = metric.intValue ?? metric.longValue;
  if (whole === undefined) return toReading(metric.doubleValue ?? metric.floatValue ?? metric.booleanValue);
  // The signed types, of 8, 16, 32 and 64 bits, travel in unsigned fields.
  return { value: Number(datatype <= TYPES.int64 ? BigInt.asIntN(4 << datatype, BigInt(whole)) : whole) };
}
