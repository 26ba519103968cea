import { stateCode } from '@prodrome/sdk';

const FAULT =
  /^(?:[#?*-]+|#.*|[-+]?(?:nan|inf|infinity|1\.#.*)|n\.?\/?a\.?|nat|null|none|nil|\\n|(?:bad|uncertain|questionable|invalid|error|err\b|no ?(?:data|value|sample|result|good)|not connect|comm(?:s|unication)?\b|i\/o|intf|scan off|shutdown|pt created|calc |configure|out of serv|(?:over|under) ?(?:range|flow)|arc off|missing|time ?out|sensor (?:fail|fault|err|break|open)|unit down|equip fail).*)$/i;

/** What historians and spreadsheets write in place of a reading. */
export const isFaultWord = (text: string): boolean => FAULT.test(text);

const MODE =
  /^(?:auto(?:matic)?|man(?:ual)?|hand|cas(?:cade)?|local|remote|stand-?by|idle|starting|stopping|trip(?:ped)?|normal|alarm)$/i;

export const isStateWord = (text: string): boolean => stateCode(text) <= 1 || MODE.test(text);

export const isComment = (firstCell: string): boolean =>
  /^(?:#(?![A-Z/]+[!?]?$|#+$|DIV)|\/\/)/.test(firstCell);

export const isTotalsLabel = (text: string): boolean =>
  /^(?:(?:grand |sub)?totals?|sum(?:me|mary)?|gesamt|average|avg|mean|mittel(?:wert)?|min(?:imum)?|max(?:imum)?|count|std ?dev|end of|合计|平均)(?![\p{L}])/iu.test(
    text,
  );

/** WinCC marks the logger's own starts, stops and counts so. */
export const isSystemTag = (name: string): boolean => name[0] === '$' && /^\$RT_\w+\$$/.test(name);
