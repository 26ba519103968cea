import { Global, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard.ts';
import { Authenticator } from './authenticator.ts';
import { SessionController } from './session.controller.ts';
import { SessionsService } from './sessions.service.ts';
import { TokensController } from './tokens.controller.ts';
import { TokensService } from './tokens.service.ts';

@Global()
@Module({
  controllers: [SessionController, TokensController],
  providers: [Authenticator, SessionsService, TokensService, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: [Authenticator, SessionsService],
})
export class AccessModule {}
