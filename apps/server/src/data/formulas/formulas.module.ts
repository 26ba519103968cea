import { Module } from '@nestjs/common';
import { SamplesModule } from '../samples/samples.module.ts';
import { Calculator } from './calculator.ts';
import { FormulasOnTags } from './formulas-on-tags.ts';
import { FormulasController } from './formulas.controller.ts';
import { FormulasService } from './formulas.service.ts';

@Module({
  imports: [SamplesModule],
  controllers: [FormulasController],
  providers: [FormulasOnTags, Calculator, FormulasService],
})
export class FormulasModule {}
