import type { Settings } from '../../platform/settings/settings.ts';
import type { Message } from './message.ts';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 10_000 };

export const NO_MAIL_SERVER = 'Email needs a mail server: set PRODROME_SMTP_URL.';

/** Plain text only, so that a name in it cannot become markup. */
export async function sendEmail(
  { smtpUrl, mailFrom }: Settings,
  recipients: string[],
  id: string,
  { data }: Message,
): Promise<string> {
  if (!smtpUrl) throw new Error(NO_MAIL_SERVER);
  const { createTransport } = await import('nodemailer');
  const url = new URL(smtpUrl);
  for (const [name, value] of Object.entries(TIMEOUTS))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  const { rejected } = await createTransport(url.href).sendMail({
    from: mailFrom,
    to: recipients,
    messageId: `<${id}@prodrome>`,
    subject: data.title.replace(/\s+/g, ' '),
    text: [data.title, data.text, data.url].filter(Boolean).join('\n\n'),
    headers: { 'auto-submitted': 'auto-generated' },
  });
  return rejected.length > 0 ? `Accepted, but not for ${rejected.join(', ')}` : 'Accepted';
}
