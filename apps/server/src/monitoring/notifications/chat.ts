import type { Message } from './message.ts';

/** Slack advises 4,000 characters. In Teams this is at most 12 KB, of a limit of 28 KB that counts more than the body. */
const MAX_TEXT = 3_000;
const MAX_TITLE = 300;
const MAX_LINES = 40;

function cut(text: string, length: number): string {
  const characters = [...text.replace(/[^\P{Cc}\n]/gu, ' ')];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : characters.join('');
}

const titleOf = ({ data }: Message): string => cut(data.title.replace(/\s+/g, ' '), MAX_TITLE);

function linesOf({ data }: Message): string[] {
  const lines = cut(data.text, MAX_TEXT).split('\n').filter(Boolean);
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), '…'] : lines;
}

/** For an incoming webhook. With formatting off and these three escaped, a name can become neither a link nor a mention. */
export function slackBody(message: Message): object {
  const text = [titleOf(message), ...linesOf(message), message.data.url].filter(Boolean).join('\n');
  return {
    text: text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    mrkdwn: false,
    unfurl_links: false,
  };
}

/** A TextBlock would read Markdown, and a TextRun does not. It still reads {{DATE(…)}}, hence the space. */
const paragraph = (text: string, style: object = {}): object => ({
  type: 'RichTextBlock',
  inlines: [{ type: 'TextRun', text: text.replace(/\{(?=\{)/g, '{ '), ...style }],
});

/** An Adaptive Card, for a Teams workflow that is started by a webhook request. */
export function teamsBody(message: Message): object {
  const { url } = message.data;
  const content = {
    type: 'AdaptiveCard',
    version: '1.2',
    body: [
      paragraph(titleOf(message), { weight: 'Bolder', size: 'Medium' }),
      ...linesOf(message).map((line) => paragraph(line)),
    ],
    actions: url ? [{ type: 'Action.OpenUrl', title: 'Open in Prodrome', url }] : [],
    msteams: { width: 'Full' },
  };
  return {
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', content }],
  };
}
