import { Controller, Get } from '@nestjs/common';
import { defaultDetectorId } from '@prodrome/detectors';
import { modelSettingsSchema } from '@prodrome/engine';
import { z } from 'zod';
import { type Page, pageOf } from '../database/paging.ts';
import { Endpoint } from '../http/endpoint.ts';
import { toJsonSchema } from '../http/openapi.ts';
import { jsonObject } from '../http/schemas.ts';
import { Detectors } from './detectors.ts';

const detectorSchema = z
  .object({
    id: z.string().describe("What to give as a model's `detector`."),
    name: z.string().describe('What it is called in lists.'),
    description: z.string().describe('What the method does, and when to choose it.'),
    version: z.string().describe("The detector's own release, such as 1.0.0."),
    isDefault: z.boolean().describe('A model that names no detector gets this one.'),
    hasMemory: z.boolean().describe('Whether it takes memory updates.'),
    paramsSchema: jsonObject.describe('JSON Schema of its parameters.'),
  })
  .meta({ id: 'Detector' });

const settingsFormSchema = z
  .object({
    schema: jsonObject.describe(
      "The JSON Schema of a model's `settings`, with each one's title, meaning and default.",
    ),
  })
  .meta({ id: 'SettingsForm' });

@Controller('detectors')
export class DetectorsController {
  constructor(private readonly detectors: Detectors) {}

  @Get()
  @Endpoint({
    summary: 'List the built-in detectors and the plugins',
    permission: 'read',
    returns: pageOf(detectorSchema),
  })
  listDetectors(): Page<z.output<typeof detectorSchema>> {
    const items = this.detectors.all().map(({ manifest, memory }) => ({
      ...manifest,
      isDefault: manifest.id === defaultDetectorId,
      hasMemory: memory !== undefined,
      paramsSchema: toJsonSchema(manifest.params, 'input', 'draft-2020-12'),
    }));
    return { items, nextCursor: null };
  }

  @Get('settings')
  @Endpoint({
    summary: 'Give the JSON Schema of the settings that every model has',
    permission: 'read',
    returns: settingsFormSchema,
  })
  getSettingsForm(): z.output<typeof settingsFormSchema> {
    return { schema: toJsonSchema(modelSettingsSchema, 'input', 'draft-2020-12') };
  }
}
