import { DataType, type DataValue, VariantArrayType } from 'node-opcua-client';
import { type Reading, toReading } from '../source.ts';

/** The top two bits of a status code give its severity. Uncertain is not good enough to learn from or alarm on. */
const isGood = (code: number): boolean => code >>> 30 === 0;

export function readingOf({ statusCode, value: { dataType, arrayType, value } }: DataValue): Reading {
  if (!isGood(statusCode.value)) return { value: null, quality: statusCode.name };
  if (arrayType !== VariantArrayType.Scalar) return { value: null, quality: 'an array' };
  if (dataType !== DataType.Int64 && dataType !== DataType.UInt64) return toReading(value);
  const [high, low] = value as [number, number];
  return { value: (dataType === DataType.Int64 ? high | 0 : high) * 2 ** 32 + low };
}
