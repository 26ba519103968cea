import { Module } from '@nestjs/common';
import { OidcController } from './oidc.controller.ts';
import { OidcService } from './oidc.service.ts';
import { Provider } from './provider.ts';

@Module({ controllers: [OidcController], providers: [OidcService, Provider] })
export class OidcModule {}
