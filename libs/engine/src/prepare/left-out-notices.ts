// One notice for each cause, however many tags it leaves out.

const quoted = (tag: string): string => `"${tag}"`;

export function constantNotice(tags: readonly { tag: string; value: number }[]): string {
  const [{ tag, value }] = tags;
  if (tags.length === 1)
    return `"${tag}" is left out: it was constant (${value}) in training. A later change is reported.`;
  const listed = tags.map((each) => `${quoted(each.tag)} (${each.value})`).join(', ');
  return `${tags.length} tags are left out, as they were constant in training: ${listed}. A later change is reported.`;
}

export function counterNotice(tags: readonly string[]): string {
  if (tags.length === 1)
    return `"${tags[0]}" is left out: it only ever rises, like a counter, or is reset like a totaliser. Use its rate instead.`;
  return `${tags.length} tags are left out, as they only ever rise, like counters, or are reset like totalisers: ${tags.map(quoted).join(', ')}. Use their rates instead.`;
}

export function sparseNotice(tags: readonly { tag: string; good: number }[], rows: number): string {
  const [{ tag, good }] = tags;
  if (tags.length === 1) return `"${tag}" is left out: it has a good value in only ${good} of ${rows} rows.`;
  const listed = tags.map((each) => `${quoted(each.tag)} (${each.good})`).join(', ');
  return `${tags.length} tags are left out, as they have a good value in too few of ${rows} rows: ${listed}.`;
}
