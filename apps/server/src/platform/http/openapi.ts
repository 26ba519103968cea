import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { z } from 'zod';

export function toJsonSchema(
  schema: z.ZodType,
  io: 'input' | 'output',
  target: 'openapi-3.0' | 'draft-2020-12',
): Record<string, unknown> {
  return z.toJSONSchema(schema, {
    io,
    target,
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      if (zodSchema._zod.def.type === 'date')
        Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      // The format says it all; the long pattern and the bounds of a safe integer are only noise.
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
}

/** The `{id}` in `incidents/{id}/close` is that of an item of `GET incidents`, so no route need say so itself. */
function describePathIds({ paths }: OpenAPIObject): void {
  for (const [path, { get, post, put, patch, delete: remove }] of Object.entries(paths)) {
    const [list] = path.split('/{id}');
    if (!paths[list]?.get) continue;
    const parameters = [get, post, put, patch, remove].flatMap((route) => route?.parameters ?? []);
    for (const parameter of parameters) {
      if ('in' in parameter && parameter.in === 'path' && parameter.name === 'id')
        parameter.description ??= `The \`id\` of an item that \`GET ${list.replace('/api/v1/', '')}\` lists.`;
    }
  }
}

export function describeApi(app: INestApplication): OpenAPIObject {
  const header = new DocumentBuilder()
    .setTitle('Prodrome')
    .setDescription(
      'Early warning for plant equipment. Times are ISO 8601, and durations whose name ends in Ms are milliseconds. Lists answer {items, nextCursor}.',
    )
    .setVersion('1')
    .setLicense('Apache-2.0', 'https://www.apache.org/licenses/LICENSE-2.0')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token' })
    .addSecurityRequirements('bearer')
    .build();
  const document = SwaggerModule.createDocument(app, header, {
    operationIdFactory: (_controller, method) => method,
    standardSchemaConverter(schema, { schemaType }) {
      const {
        definitions = {},
        id,
        ...converted
      } = toJsonSchema(schema as z.ZodType, schemaType, 'openapi-3.0');
      const components = definitions as Record<string, object>;
      const name = (schema as z.ZodType).meta()?.id;
      if (!name || name in components) return { schema: converted, components };
      return {
        schema: { $ref: `#/components/schemas/${name}` },
        components: { ...components, [name]: converted },
      };
    },
  });
  describePathIds(document);
  return document;
}

/** The document, and a page to explore it that needs no internet. */
export function serveApiDocs(app: INestApplication, document: () => OpenAPIObject): void {
  SwaggerModule.setup('api/docs', app, document, {
    jsonDocumentUrl: 'api/openapi.json',
    raw: ['json'],
    customSiteTitle: 'Prodrome REST API',
    swaggerOptions: { validatorUrl: null },
  });
}
