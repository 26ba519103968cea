import { DOMAINS, SERVER_SOURCE, TABLES } from './domains.js';

const OWNERS = new Map(DOMAINS.flatMap((domain) => TABLES[domain].map((table) => [table, domain])));

// The project writes SQL's keywords in capitals, which tells a statement from a sentence or an HTTP method.
const SQL =
  /\b(SELECT\s|INSERT INTO\b|UPDATE\s+\S+\s+SET\b|DELETE FROM\b|(FROM|JOIN|WHERE|TRUNCATE|LISTEN)\s|(CREATE|ALTER|DROP) (TEMP\w* )?TABLE\b|SET LOCAL\b|ILIKE\b|ANY\()/;

/** A bare word: not a column of something, a parameter, a quoted text or an alias being given. */
const BARE_WORD = /(?<![\w.:"']|\bAS\s+)[a-z_]+(?![\w"'])/g;

/**
 * Keeps the server's SQL in repositories, and each table's name in the domain that owns it.
 * @type {import('eslint').Rule.RuleModule}
 */
export const sqlRule = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      outside: 'SQL belongs in a *.repository.ts file.',
      foreign: 'The table "{{table}}" belongs to {{owner}}. Ask that domain.',
      unowned: 'Give the table "{{table}}" an owner in tools/lint/domains.js.',
    },
  },
  create(context) {
    const file = context.filename.replaceAll('\\', '/');
    const domain = DOMAINS.find((name) => file.includes(`${SERVER_SOURCE}/${name}/`));
    const isRepository = file.endsWith('.repository.ts');
    /** What a query builder is given to filter by: SQL if it is text, keywords or not. */
    const conditions = new Set();

    /** @type {(node: import('estree').Node, table: string) => void} */
    const checkOwner = (node, table) => {
      const owner = OWNERS.get(table);
      if (owner !== domain)
        context.report({ node, messageId: owner ? 'foreign' : 'unowned', data: { table, owner } });
    };

    /** @type {(node: import('estree').Node, text: string) => void} */
    const checkText = (node, text) => {
      if (!isRepository) {
        if (SQL.test(text) || conditions.has(node)) context.report({ node, messageId: 'outside' });
        return;
      }
      for (const word of new Set(text.match(BARE_WORD))) if (OWNERS.has(word)) checkOwner(node, word);
    };

    return {
      /** @param {import('estree').CallExpression} node */
      'CallExpression[callee.property.name=/^(where|andWhere|orWhere)$/]'(node) {
        conditions.add(node.arguments[0]);
      },
      Literal(node) {
        if (typeof node.value === 'string' && node.parent.type !== 'ImportDeclaration')
          checkText(node, node.value);
      },
      TemplateLiteral(node) {
        checkText(node, node.quasis.map(({ value }) => value.raw).join('$0'));
      },
      /** @param {import('estree').CallExpression} node */
      'CallExpression[callee.property.name="query"]'(node) {
        if (!isRepository) context.report({ node, messageId: 'outside' });
      },
      /** @param {import('estree').Literal} node */
      'Decorator > CallExpression[callee.name="Entity"] > Literal'(node) {
        checkOwner(node, String(node.value));
      },
    };
  },
};
