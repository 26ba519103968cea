import { zoneIn, type StatedZone } from '../cells/zones.ts';
import { isZoneName, plainName } from './column-names.ts';
import { titleField, type Header } from './header.ts';

/** A bare "Zone" or "Offset" may be the furnace's or the sensor's, so only these take figures or an unknown name. */
export const isSureZoneName = (name: string): boolean =>
  isZoneName(name) && !/^(?:zone|offset)$/.test(plainName(name));

/** "-7" and "5.5" are hours, and "60" is minutes. */
export function offsetOfFigure(text: string): string | undefined {
  const figure = /^[-+]?\d{1,3}(?:[.,]\d+)?(?= ?(?:h|hours?|min)?$)/.exec(text)?.[0].replace(',', '.');
  const size = Math.abs(Number(figure));
  const minutes = size <= 14 ? size * 60 : size;
  if (minutes % 15 !== 0 || minutes > 840) return undefined;
  return `${Number(figure) < 0 ? '-' : '+'}${new Date(minutes * 60_000).toISOString().slice(11, 16)}`;
}

/** As in "All times are in CET". The time at which a report was made says nothing of its readings. */
const ABOUT_TIMES =
  /(?<!\p{L})(?:times|^time:|time ?stamps?|time (?:in|is|base|basis|format|reference)|time ?zone|dates|zeiten|zeitangaben|zeitstempel|zeitbasis)(?!\p{L})(.{1,60})/iu;

/** As in "Start: 2024-03-14 08:00 CET". It tells only of that moment, so a zone that is given outranks it. */
const FIRST_TIME =
  /^\W*(?:start|from|begin|period|von)\D{0,12}\d.*?\d:\d\d(?::\d\d)?(?:\.\d+)? ?(?:[AP]M )?((?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?(?![\d:./-])|[A-Z]{3,4}\b)/i;

/** The zone in the time columns' names, in another header row above or below them, or in the title. */
export function findStatedZone(
  header: Header,
  timeColumns: readonly number[],
  isZoneGiven: boolean,
): StatedZone | undefined {
  const own = timeColumns.flatMap((column) => [
    header.names[column],
    ...header.otherRows
      .filter(({ filled, line }) => filled > 2 || line > (header.line ?? 0))
      .map(({ cells, kinds }) => (kinds.includes('stamp') ? '' : (cells[column] ?? ''))),
  ]);
  const inName =
    zoneIn(own[0] ?? '') ??
    own
      .map((text, at) =>
        header.names.includes(text) || at === 0 || text.length <= 30 ? zoneIn(text) : undefined,
      )
      .find(Boolean);
  if (inName) return inName;

  const field = fieldBelowLabel(header) ?? titleField(header, isSureZoneName);
  if (field !== undefined && !/^(?:local|lokal|server|system|default|none|n\/a|-+$)/i.test(field))
    return zoneIn(offsetOfFigure(field) ?? field) ?? { text: field, meanings: [] };
  const title = header.preamble
    .filter(({ line }) => line !== header.line)
    .map(({ cells }) => cells.join(' ').trim());
  const remarks = title
    .filter((line) => !/\d:\d\d:\d|(?<![+-]|[+-]\d)\d:\d\d/.test(line))
    .map(
      (line) =>
        ABOUT_TIMES.exec(line)?.[1] ??
        /\([^()]*\)$/.exec(line)?.[0].replace(/^\((?:WEST|EAT|CAT|WET)\)$/, ''),
    );
  const bounds = isZoneGiven
    ? []
    : title.map((line) => FIRST_TIME.exec(line)?.[1].replace(/^[+-].*/, '($&)'));
  return [titleField(header, isZoneName), ...remarks, ...bounds]
    .map((text) => zoneIn(text ?? ''))
    .find((zone) => zone?.meanings.length);
}

/** Some titles are a row of labels over a row of values. */
function fieldBelowLabel({ preamble, line }: Header): string | undefined {
  for (const [at, row] of preamble.entries()) {
    const [column, below] = [row.cells.findIndex(isSureZoneName), preamble.at(at + 1)];
    if (column > 0 && row.filled > 2 && row.line !== line && below && below.line !== line)
      return below.cells[column] || undefined;
  }
  return undefined;
}
