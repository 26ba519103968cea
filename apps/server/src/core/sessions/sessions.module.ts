import { Module } from '@nestjs/common';
import { SessionController } from './session.controller.ts';
import { SessionsService } from './sessions.service.ts';
import { TokensController } from './tokens.controller.ts';
import { TokensService } from './tokens.service.ts';

@Module({
  controllers: [SessionController, TokensController],
  providers: [SessionsService, TokensService],
  exports: [SessionsService],
})
export class SessionsModule {}
