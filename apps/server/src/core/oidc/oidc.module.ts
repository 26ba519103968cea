import { Module } from '@nestjs/common';
import { SessionsModule } from '../sessions/sessions.module.ts';
import { OidcController } from './oidc.controller.ts';
import { OidcService } from './oidc.service.ts';
import { Provider } from './provider.ts';

@Module({ imports: [SessionsModule], controllers: [OidcController], providers: [OidcService, Provider] })
export class OidcModule {}
