import type { Zone } from '@prodrome/time';
import type { ShiftReport } from './shift-report.schemas.ts';

const MAX_LINES = 30;

type Incident = ShiftReport['opened']['items'][number];

/** The report as plain text, with its times in the zone. */
export function reportText(report: ShiftReport, place: string, zone: Zone): { title: string; text: string } {
  const clock = (time: Date): string => zone.format(+time).slice(0, 16).replace('T', ' ');
  const limitOf = ({ limitAt, endedAt }: Incident): string =>
    !limitAt || endedAt
      ? ''
      : limitAt <= report.to
        ? ' (at its limit)'
        : ` (at its limit ${clock(limitAt)} at the earliest)`;
  const incident = (each: Incident): string =>
    `${each.number} on ${each.assetName}: ${each.title}${limitOf(each)}`;
  function section<Item>(
    heading: string,
    { count, items }: { count: number; items: Item[] },
    line: (item: Item) => string,
  ): string[] {
    if (count === 0) return [];
    const more = count > MAX_LINES ? [`and ${count - MAX_LINES} more`] : [];
    return [
      [`${heading} (${count})`, ...items.slice(0, MAX_LINES).map((item) => `- ${line(item)}`), ...more].join(
        '\n',
      ),
    ];
  }
  const { opened, worsened, interrupted, ended, changes, blind, mutes } = report;
  const sections = [
    ...section('Opened', opened, incident),
    ...section('Got worse', worsened, incident),
    ...section('Stopped or lost from sight while in alarm', interrupted, incident),
    ...section('Not watched', blind, ({ assetName, title, since, endedAt, remedy }) =>
      endedAt
        ? `${assetName}: ${title}, from ${clock(since)} to ${clock(endedAt)}`
        : `${assetName}: ${title}, since ${clock(since)}. ${remedy}`,
    ),
    ...section('Alarm ended', ended, incident),
    ...section('Harmless changes', changes, incident),
    ...section(
      'Muted tags',
      mutes,
      ({ tag, reason, until, active }) =>
        `${tag}, ${until ? `${active ? 'until' : 'ended'} ${clock(until)}` : 'until the repair'}: ${reason}`,
    ),
  ];
  return {
    title: `Daily report: ${place}: ${opened.count} opened, ${worsened.count} worse, ${ended.count} ended, ${blind.count} not watched`,
    text: [
      `From ${clock(report.from)} to ${clock(report.to)}, ${zone.name}.`,
      ...(sections.length > 0 ? sections : ['Nothing opened, got worse, ended or went blind.']),
    ].join('\n\n'),
  };
}
