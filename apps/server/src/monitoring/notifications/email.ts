import type { Settings } from '../../platform/settings/settings.ts';
import type { Message } from './message.ts';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 10_000 };

export const NO_MAIL_SERVER = 'Email needs a mail server: set PRODROME_SMTP_URL.';

/** The mail server took the message for some recipients, and asked to be tried again for these. */
export class Deferred extends Error {
  constructor(
    readonly recipients: string[],
    message: string,
  ) {
    super(message);
  }
}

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
  const { rejectedErrors = [] } = await createTransport(url.href).sendMail({
    from: mailFrom,
    to: recipients,
    messageId: `<${id}@prodrome>`,
    subject: data.title.replace(/\s+/g, ' '),
    text: [data.title, data.text, data.url].filter(Boolean).join('\n\n'),
    headers: { 'auto-submitted': 'auto-generated' },
  });
  if (rejectedErrors.length === 0) return 'Accepted';
  const refusals = rejectedErrors.map(({ recipient, response }) => `${recipient} (${response})`);
  const outcome = `Accepted, but not for ${refusals.join(', ')}`;
  // RFC 5321, 4.2.1: a 4xx reply is passing, and a 5xx one is final.
  const deferred = rejectedErrors.flatMap(({ recipient, responseCode = 0 }) =>
    recipient && responseCode < 500 ? [recipient] : [],
  );
  if (deferred.length > 0) throw new Deferred(deferred, outcome);
  return outcome;
}
