// A planner's words for columns, options, numbers and the server's messages.
import {job} from './job.js';

/**
 * What each kind of shop calls things, and the options that it sees first.
 * @type {Record<import('./types.js').Shop,
 *   {object: string, length: string, options: Record<string, string>}>}
 */
export const SHOPS = {
  saw: {
    object: 'bar',
    length: 'Length',
    options: {
      'unit': 'Unit',
      'kerf': 'Blade width',
      'trim': 'Trim at each end',
      'keep-offcuts': 'Keep offcuts from',
      'exact': 'Cut no extra pieces',
      'offcuts-first': 'Use up counted stock first',
    },
  },
  mill: {
    object: 'reel',
    length: 'Width',
    options: {
      'unit': 'Unit',
      'trim': 'Trim at each edge',
      'max-pieces': 'Knives: most rolls',
      'min-used': 'Least width used',
      'under': 'Tolerance under, %',
      'over': 'Tolerance over, %',
      'min-run': 'Shortest run',
      'stock-weight': 'Reel weight',
    },
  },
};

/** @type {Record<string, string>} */
const LABELS = {
  'c2': 'Cost of a setup',
  'exact': 'Cut no extra pieces',
  'kerf': 'Cut width',
  'remnant': 'One long remnant, from',
  'max-pieces': 'Most pieces in a pattern',
  'max-distinct': 'Most sizes in a pattern',
  'min-used': 'Least used in a pattern',
  'min-run': 'Least repeats',
  'over': 'Extra allowed, %',
  'under': 'Shortfall allowed, %',
  'max-setups': 'Most setups',
  'max-open': 'Most open stacks',
  'time-limit': 'Search time, seconds',
  'nlp': 'NLP solver',
  'decimal': 'Decimal mark',
  'stock-file': 'Stock',
};

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * An option that has no label of its own goes by its name.
 * @param {string} option
 */
export function labelOf(option) {
  const shop = SHOPS[job.shop];
  /** @type {Record<string, string>} */
  const byShop = {'c1': `Cost of a ${shop.object}`, 'max-objects': `Most ${shop.object}s`};
  return {...LABELS, ...byShop, ...shop.options}[option] ?? capital(option.replaceAll('-', ' '));
}

/**
 * @param {import('./types.js').Kind} kind
 * @param {string} role
 */
export function roleName(kind, role) {
  /** @type {Record<string, string>} */
  const names = {
    length: SHOPS[job.shop].length, quantity: kind === 'stock' ? 'In store' : 'Quantity',
    min: 'At least', max: 'At most', cost: 'Cost each', note: 'Note', unused: 'Not used',
  };
  return names[role] ?? capital(role);
}

/**
 * @param {number} number
 * @param {number} [decimals]
 */
export function figure(number, decimals = 2) {
  return number.toLocaleString('en', {maximumFractionDigits: decimals}).replaceAll(',', '\u202f');
}

/**
 * @param {number} count
 * @param {string} thing
 */
export function counted(count, thing) {
  return `${figure(count)} ${thing}${count === 1 ? '' : 's'}`;
}

/**
 * A message of the command's, with the page's labels for its flags.
 * @param {string} message
 */
export function plain(message) {
  return message.replace(/(?<=^|[\s(])--([a-z][a-z0-9-]*)/g, (_, name) => `“${labelOf(name)}”`)
    .replace(/`([^`]*)`/g, '“$1”');
}

/**
 * A message about the tables that were sent, with their rows in place of the files' lines.
 * @param {string} message
 */
export function aboutTables(message) {
  return capital(plain(message
    .replace(/\b(order|stock)\.csv(?::(\d+))?/g,
      (_, kind, line) => (line > 1 ? `${kind} row ${line - 1}` : `the ${kind}`))
    .replace(/\bline(s? \d+(?:(?:, | and )\d+)*)/g,
      (_, list) => `row${list.replace(/\d+/g, (/** @type {string} */ n) => Number(n) - 1)}`)));
}
