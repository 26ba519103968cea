import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import type { MaintenanceWindow } from './maintenance-window.entity.ts';
import {
  type WindowChanges,
  type WindowInput,
  type WindowsQuery,
  windowChanges,
  windowInput,
  windowPage,
  windowSchema,
  windowsQuery,
} from './maintenance.schemas.ts';
import { MaintenanceService } from './maintenance.service.ts';

@Controller('maintenance-windows')
export class MaintenanceController {
  constructor(private readonly windows: MaintenanceService) {}

  @Get()
  @Endpoint({ summary: 'List maintenance windows, latest first', permission: 'read', returns: windowPage })
  listMaintenanceWindows(
    @CurrentActor() actor: Actor,
    @QueryOf(windowsQuery) query: WindowsQuery,
  ): Promise<Page<MaintenanceWindow>> {
    return this.windows.list(actor, query);
  }

  @Post()
  @Endpoint({
    summary: 'Plan maintenance, during which no incident opens',
    permission: 'operate',
    returns: windowSchema,
    status: 201,
  })
  createMaintenanceWindow(
    @CurrentActor() actor: Actor,
    @BodyOf(windowInput) input: WindowInput,
  ): Promise<MaintenanceWindow> {
    return this.windows.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change a maintenance window', permission: 'operate', returns: windowSchema })
  updateMaintenanceWindow(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(windowChanges) changes: WindowChanges,
  ): Promise<MaintenanceWindow> {
    return this.windows.update(actor, id, changes);
  }

  @Delete(':id')
  @Endpoint({ summary: 'Remove a maintenance window', permission: 'operate' })
  deleteMaintenanceWindow(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.windows.remove(actor, id);
  }
}
