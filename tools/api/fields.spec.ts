import { describeInterfaces } from '@prodrome/server';
import { buildSchema } from 'graphql';
import { graphqlFields, openApiFields, undescribed } from './fields.ts';

describe('the API', () => {
  let served;
  beforeAll(async () => {
    served = await describeInterfaces();
  });

  it('describes every REST field and parameter', () => {
    const fields = [...openApiFields(served.openApi)];
    expect(fields.length).toBeGreaterThan(1_000);
    expect(undescribed(fields)).toEqual([]);
  });

  it('describes every GraphQL field and argument', () => {
    const fields = [...graphqlFields(buildSchema(served.graphql))];
    expect(fields.length).toBeGreaterThan(1_000);
    expect(undescribed(fields)).toEqual([]);
  });
});

describe('the check of descriptions', () => {
  const description = 'What the sensor read.';
  const holding = (name) => ({ properties: { [name]: { type: 'number' } } });

  it('finds a bare field wherever an OpenAPI document can hold one', () => {
    const content = (schema) => ({ content: { 'application/json': { schema } } });
    const document = {
      paths: {
        '/pumps/{id}': {
          post: {
            parameters: [
              { name: 'id', in: 'path' },
              { name: 'from', in: 'query' },
              { name: 'to', in: 'query', description },
            ],
            requestBody: content(holding('inBody')),
            responses: { 200: content(holding('inAnswer')), default: content(holding('inProblem')) },
          },
        },
      },
      components: {
        schemas: {
          Pump: {
            properties: {
              reference: { $ref: '#/components/schemas/Seal' },
              nested: { description, ...holding('inObject') },
              list: { description, items: holding('inItem') },
              choice: { description, anyOf: [holding('inChoice')] },
              map: { description, additionalProperties: holding('inMap') },
              properties: { description, default: holding('notAField') },
            },
          },
        },
      },
    };
    expect(undescribed(openApiFields(document)).map((place) => place.split(' ').at(-1))).toEqual(
      'id from inBody inAnswer inProblem reference inObject inItem inChoice inMap'.split(' '),
    );
  });

  it('finds bare fields, inputs and arguments in a GraphQL schema', () => {
    const schema = buildSchema(`
      input Filter { site: String }
      type Query { "${description}" flow(filter: Filter, "${description}" at: String): Float, head: Float }`);
    expect(undescribed(graphqlFields(schema))).toEqual(['Filter.site', 'Query.flow(filter)', 'Query.head']);
  });

  it.each([' ', 'The model.', "The model's id."])('does not take "%s" to describe modelId', (description) => {
    expect(undescribed([{ place: 'here', name: 'modelId', description }])).toEqual(['here']);
  });
});
