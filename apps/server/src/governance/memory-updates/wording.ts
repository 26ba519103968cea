import type { Departure } from './periods.ts';

const COMPARATIVES = { low: 'lower', high: 'higher' };

/** "Flue gas flow" is a plain word within a sentence, but "NOx" and "FT101" stay as they are. */
const inSentence = (label: string): string =>
  label.replace(/^\p{Lu}(?=\p{Ll}+(\s|$))/u, (first) => first.toLowerCase());

function span(low: number, high: number, unit: string): string {
  const ends = [low, high].map((value) => value.toLocaleString('en', { maximumSignificantDigits: 4 }));
  return `${[...new Set(ends)].join(' to ')} ${unit}`.trim();
}

/** What to ask the engineer about all the periods. */
export function questionOn(machine: string, departures: readonly Departure[], periods: number): string {
  const ways = [...Map.groupBy(departures, ({ tag }) => tag).values()].map(
    ([{ direction, label }, other]) =>
      `at ${other ? 'both lower and higher' : COMPARATIVES[direction]} ${inSentence(label)}`,
  );
  const how = ways.join(' and ') || 'in conditions that are new to its model';
  return `${machine} ran ${how} ${periods === 1 ? 'in this period' : 'on these dates'}. Was it healthy?`;
}

function sentenceOn({ label, unit, direction, low, high, trainedLow, trainedHigh }: Departure): string {
  const trained = `the trained range of ${span(trainedLow, trainedHigh, unit)}`;
  if (direction === 'low' && low < trainedLow)
    return `${label} fell to ${span(low, low, unit)}, below ${trained}.`;
  if (direction === 'high' && high > trainedHigh)
    return `${label} rose to ${span(high, high, unit)}, above ${trained}.`;
  return `${label} was on the ${direction} side, at ${span(low, high, unit)}, but within ${trained}.`;
}

/** What was new in one period. */
export const findingOf = (departures: readonly Departure[]): string =>
  departures.map(sentenceOn).join(' ') ||
  'No one tag stood out, but the model has seen few readings like these.';
