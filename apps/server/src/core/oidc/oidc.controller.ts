import { Controller, Get, HttpException, Req, Res, UnauthorizedException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { SESSION_COOKIE } from '../access/authenticator.ts';
import { COOKIE } from '../sessions/cookie.ts';
import { Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { OidcService } from './oidc.service.ts';
import { Provider } from './provider.ts';

const FLOW_COOKIE = 'prodrome_sign_in';
const FLOW_SECONDS = 600;
/** The sign-in page shows this cookie's text. In the address, anyone could write a message of their own. */
const REFUSAL_COOKIE = 'prodrome_refusal';

/** A path on this site. Two slashes, a backslash or a blank could lead a browser to another. */
const ownPath = z
  .string()
  .max(2_000)
  .regex(/^\/(?![/\\])[!-~]*$/)
  .catch('/');
const startQuery = z.object({ next: ownPath.optional().describe('The page to come back to.') });
const flowSchema = z.object({ state: z.string(), nonce: z.string(), verifier: z.string(), next: ownPath });

@Controller('oidc')
export class OidcController {
  constructor(
    private readonly provider: Provider,
    private readonly oidc: OidcService,
  ) {}

  @Get('start')
  @Endpoint({ summary: 'Send the browser to the identity provider', permission: 'public', status: 302 })
  startSingleSignOn(
    @QueryOf(startQuery) { next = '/' }: z.output<typeof startQuery>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return redirect(reply, async () => {
      const { url, flow } = await this.provider.begin();
      reply.setCookie(FLOW_COOKIE, new URLSearchParams({ ...flow, next }).toString(), {
        ...COOKIE,
        maxAge: FLOW_SECONDS,
      });
      return url.href;
    });
  }

  @Get('callback')
  @Endpoint({
    summary: 'Take the browser back from the identity provider',
    permission: 'public',
    status: 302,
  })
  finishSingleSignOn(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return redirect(reply.clearCookie(FLOW_COOKIE, COOKIE), async () => {
      const { data: flow } = flowSchema.safeParse(
        Object.fromEntries(new URLSearchParams(request.cookies[FLOW_COOKIE])),
      );
      if (!flow)
        throw new UnauthorizedException(
          'That sign-in took too long, or began in another browser. Try again.',
        );
      const { token } = await this.oidc.signIn(new URL(request.url, 'http://base').search, flow);
      reply.setCookie(SESSION_COOKIE, token.secret, { ...COOKIE, expires: token.expiresAt });
      return flow.next;
    });
  }
}

/** A person is on the other end, so a refusal goes to the sign-in page and not into JSON. */
async function redirect(reply: FastifyReply, target: () => Promise<string>): Promise<void> {
  const url = await target().catch((error: unknown) => {
    if (!(error instanceof HttpException)) throw error;
    reply.setCookie(REFUSAL_COOKIE, error.message, { ...COOKIE, httpOnly: false, maxAge: 10 });
    return '/';
  });
  await reply.redirect(url);
}
