export { isSameCalculation, parseExpression, type Expression, type ExpressionOptions } from './expression.ts';
export { quoteTag } from './tokens.ts';
