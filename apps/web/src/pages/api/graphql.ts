interface TypeReference {
  kind: string;
  name: string | null;
  ofType: TypeReference | null;
}

export interface Member {
  name: string;
  description: string | null;
  type: TypeReference;
  args?: Member[];
}

export interface NamedType {
  name: string;
  fields: Member[] | null;
  inputFields: Member[] | null;
}

const INTROSPECTION = `
  { __schema { types { name fields { name description type { ...R } args { ...V } } inputFields { ...V } } } }
  fragment V on __InputValue { name description type { ...R } }
  fragment R on __Type { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name ofType { kind name } } } } } }`;

export async function ask(query: string, variables?: unknown): Promise<unknown> {
  const headers = { 'content-type': 'application/json' };
  return (
    await fetch('/graphql', { method: 'POST', headers, body: JSON.stringify({ query, variables }) })
  ).json();
}

export async function loadTypes(): Promise<NamedType[]> {
  const { data, errors } = (await ask(INTROSPECTION)) as {
    data?: { __schema: { types: NamedType[] } };
    errors?: { message: string }[];
  };
  if (!data) throw new Error(errors?.[0].message);
  return data.__schema.types.filter(
    ({ name, fields, inputFields }) => !name.startsWith('__') && (fields ?? inputFields),
  );
}

export const coreOf = ({ name, ofType }: TypeReference): string => name ?? (ofType ? coreOf(ofType) : '');

/** As the schema language writes it, such as `[Asset!]!`. */
export function spell({ kind, name, ofType }: TypeReference): string {
  if (!ofType) return name ?? '';
  return kind === 'LIST' ? `[${spell(ofType)}]` : `${spell(ofType)}!`;
}
