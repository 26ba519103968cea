import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

export interface Exports {
  /** Each exported value and type, with its fields, its choices and its functions' arguments. */
  readonly offers: string[];
  /** The arguments, and the fields of arguments, that a caller must give, by function. */
  readonly needs: Record<string, string[]>;
}

/** Callers only store these and hand them back. The stored models and states guard them. */
const OPAQUE = ['ScoringState', 'ScoringModel', 'TrainedModel'];

/** The entry file of each library, by package name. */
export function librariesOf(checkout: string): Record<string, string> {
  const folders = readdirSync(join(checkout, 'libs')).map((name) => join(checkout, 'libs', name));
  return Object.fromEntries(
    folders
      .filter((folder) => existsSync(join(folder, 'package.json')))
      .map((folder) => [
        (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name: string }).name,
        join(folder, 'src/index.ts'),
      ]),
  );
}

export function exportsOf(entries: Record<string, string>): Exports {
  const program = ts.createProgram(Object.values(entries), {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2024.d.ts'],
    types: [],
    customConditions: ['prodrome-source'],
  });
  const checker = program.getTypeChecker();
  const offers = new Set<string>();
  const needs: Exports['needs'] = {};

  const isOpaque = (type: ts.Type): boolean => OPAQUE.includes((type.aliasSymbol ?? type.symbol)?.name);
  /** Without those that it has from the language or from another package. */
  const fieldsOf = (type: ts.Type): ts.Symbol[] =>
    type
      .getProperties()
      .filter(
        ({ declarations = [] }) =>
          !declarations.some(
            (declaration) =>
              declaration.getSourceFile().fileName.includes('/node_modules/') ||
              ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier,
          ),
      );

  function describe(path: string, given: ts.Type, depth: number): void {
    offers.add(path);
    const whole = given.getNonNullableType();
    for (const type of whole.isUnion() ? whole.types : [whole]) {
      if (type.isStringLiteral()) offers.add(`${path} "${type.value}"`);
      if (depth === 0 || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
      if (checker.isArrayLikeType(type) || (type.aliasSymbol ?? type.symbol)?.name === 'ScoringState')
        continue;
      for (const field of fieldsOf(type))
        describe(`${path}.${field.name}`, checker.getTypeOfSymbol(field), depth - 1);
    }
  }

  function describeCall(path: string, signature: ts.Signature): void {
    const needed: string[] = (needs[path] = []);
    signature.parameters.forEach((parameter, at) => {
      const name = `argument ${at + 1}`;
      const type = checker.getTypeOfSymbol(parameter).getNonNullableType();
      const { valueDeclaration: node } = parameter;
      if (node && ts.isParameter(node) && !node.dotDotDotToken && !checker.isOptionalParameter(node))
        needed.push(name);
      describe(`${path} ${name}`, type, isOpaque(type) ? 0 : 1);
      if (isOpaque(type) || checker.isArrayLikeType(type)) return;
      for (const field of fieldsOf(type))
        if (!(field.flags & ts.SymbolFlags.Optional)) needed.push(`${name}.${field.name}`);
    });
    const result = signature.getReturnType();
    describe(`${path} result`, checker.getAwaitedType(result) ?? result, 1);
  }

  for (const [library, entry] of Object.entries(entries)) {
    const source = program.getSourceFile(entry);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) continue;
    for (const value of checker.getTypeOfSymbol(module).getProperties()) {
      const [path, type] = [`${library} value ${value.name}`, checker.getTypeOfSymbol(value)];
      describe(path, type, 1);
      const [signature] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
      if (signature) describeCall(path, signature);
    }
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Type)
        describe(`${library} type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol), 1);
    }
  }
  return { offers: [...offers].sort(), needs };
}

export function exportBreaks(then: Exports, now: Exports): string[] {
  const offered = new Set(now.offers);
  const hadArgument = (path: string, need: string): boolean =>
    then.offers.includes(`${path} ${need.split('.')[0]}`);
  return [
    ...then.offers.filter((offer) => !offered.has(offer)).map((offer) => `${offer} is gone`),
    ...Object.entries(then.needs).flatMap(([path, needed]) =>
      (now.needs[path] ?? [])
        // A new optional argument may have required fields.
        .filter((need) => !needed.includes(need) && (!need.includes('.') || hadArgument(path, need)))
        .map((need) => `${path} newly requires ${need}`),
    ),
  ];
}
