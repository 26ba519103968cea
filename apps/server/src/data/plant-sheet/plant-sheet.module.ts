import { Module } from '@nestjs/common';
import { PlantSheetController } from './plant-sheet.controller.ts';
import { PlantSheetService } from './plant-sheet.service.ts';

@Module({ controllers: [PlantSheetController], providers: [PlantSheetService], exports: [PlantSheetService] })
export class PlantSheetModule {}
