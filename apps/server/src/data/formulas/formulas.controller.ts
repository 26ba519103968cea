import { Controller, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam, QueryOf } from '../../platform/http/endpoint.ts';
import { tagIdInput } from '../tags/tags.schemas.ts';
import {
  type FormulaChanges,
  type FormulaInput,
  type FormulaView,
  type FormulasQuery,
  formulaChanges,
  formulaInput,
  formulaPage,
  formulaSchema,
  formulasQuery,
} from './formulas.schemas.ts';
import { FormulasService } from './formulas.service.ts';

@Controller('formulas')
export class FormulasController {
  constructor(private readonly formulas: FormulasService) {}

  @Get()
  @Endpoint({ summary: 'List the calculated tags', permission: 'read', returns: formulaPage })
  listFormulas(
    @CurrentActor() actor: Actor,
    @QueryOf(formulasQuery) query: FormulasQuery,
  ): Promise<Page<FormulaView>> {
    return this.formulas.list(actor, query);
  }

  @Post()
  @Endpoint({
    summary: 'Add a tag that is calculated from others, for their history and from now on',
    permission: 'operate',
    returns: formulaSchema,
    status: 201,
  })
  createFormula(
    @CurrentActor() actor: Actor,
    @BodyOf(formulaInput) input: FormulaInput,
  ): Promise<FormulaView> {
    return this.formulas.create(actor, input);
  }

  @Patch(':id')
  @Endpoint({
    summary: "Change a calculated tag's formula, by the tag's id, and work out its history again",
    permission: 'operate',
    returns: formulaSchema,
  })
  updateFormula(
    @CurrentActor() actor: Actor,
    @IdParam('id', tagIdInput.describe('The id of the calculated tag.')) id: number,
    @BodyOf(formulaChanges) changes: FormulaChanges,
  ): Promise<FormulaView> {
    return this.formulas.update(actor, id, changes);
  }
}
