/** A name such as "load" or "1" could as well be a word or a figure of the sentence. */
const isCode = (name: string): boolean => /\p{L}/u.test(name) && /.[\p{Lu}\p{N}._:/]/u.test(name);

const escaped = (name: string): string => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Puts each tag's label in place of its name. A label that several tags share keeps the name beside it. */
export function withLabels(text: string, labels: ReadonlyMap<string, string>): string {
  const names = [...labels.keys()].filter((name) => isCode(name) && text.includes(name));
  if (names.length === 0) return text;
  const choices = names.sort((a, b) => b.length - a.length).map(escaped);
  const whole = new RegExp(`(?<![\\p{L}\\p{N}_.])(?:${choices.join('|')})(?!\\.?[\\p{L}\\p{N}_])`, 'gu');
  return text.replace(whole, (name) => {
    const label = labels.get(name) ?? name;
    return [...labels.values()].filter((other) => other === label).length > 1 && label !== name
      ? `${label} (${name})`
      : label;
  });
}
