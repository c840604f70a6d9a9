// The order and the stock as tables of text: from what the server read, and back to it as CSV.
/** @import {Entry, Job, Kind, Options, Reading, Table} from './types.js' */

/** The standard columns, by the header that the reader knows them by. */
export const COLUMNS = {
  order: ['length', 'quantity', 'label', 'material', 'min', 'max', 'priority'],
  stock: ['length', 'quantity', 'cost', 'material'],
};
const WORDED = ['label', 'material'];

/**
 * @param {Kind} kind
 * @param {number} column
 */
export function isNumeric(kind, column) {
  return column < COLUMNS[kind].length && !WORDED.includes(COLUMNS[kind][column]);
}

/**
 * The option that names the column with this role.
 * @param {Kind} kind
 * @param {string} role
 */
export function columnOption(kind, role) {
  return `${kind === 'stock' ? 'stock-' : ''}${role}-column`;
}

/** @param {string[]} row */
export function isBlank(row) {
  return row.every((cell) => !cell.trim());
}

/**
 * @param {Table} table
 * @param {number} column
 */
export function isUsed(table, column) {
  return table.rows.some((row) => row[column]?.trim());
}

/**
 * Whether the user typed or loaded what it holds.
 * @param {Table} table
 */
export function isOwn(table) {
  return (table.edited || Boolean(table.source)) && !table.rows.every(isBlank);
}

/** A number whose mark may be for thousands or for decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** @param {number | null | undefined} number */
function spelled(number) {
  const text = number?.toLocaleString('en', {useGrouping: false, maximumFractionDigits: 9}) ?? '';
  return AMBIGUOUS.test(text) ? `${text}0` : text;
}

/**
 * A fraction, or feet and inches, stays as it was typed if it says the same without its header.
 * @param {Entry} entry
 */
function lengthOf({length, typed}) {
  const [, whole, over, under] = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(typed ?? '') ?? [];
  const same = Math.abs(Number(whole ?? 0) + Number(over) / Number(under) - length) < 1e-9;
  return typed && (same || /['"]|in|ft/.test(typed)) ? typed : spelled(length);
}

/**
 * @param {Kind} kind
 * @param {Entry} entry
 */
function cellsOf(kind, entry) {
  const length = lengthOf(entry);
  const material = entry.material ?? '';
  if (kind === 'stock') {
    return [length, spelled(entry.available), spelled(entry.cost), material];
  }
  const weight = entry.weight_kg;
  const [quantity, min, max] = weight
    ? [weight.ordered, weight.min, weight.max].map((kg) => (kg === null ? '' : `${spelled(kg)} kg`))
    : [entry.demand, entry.min, entry.max].map(spelled);
  return [length, quantity, entry.label ?? '', material, min, max, spelled(entry.priority)];
}

/**
 * @param {Kind} kind
 * @param {Reading} reading
 * @returns {Table}
 */
export function tableOf(kind, reading) {
  const entries = kind === 'order' ? reading.items : reading.stocks;
  const notes = [...new Set(entries.flatMap((entry) => Object.keys(entry.notes)))];
  const rows = entries.map((entry) => [...cellsOf(kind, entry),
    ...notes.map((note) => (Object.hasOwn(entry.notes, note) ? entry.notes[note] : ''))]);
  return {notes, rows, source: null, edited: false};
}

/**
 * The columns that go to the server, by their place in a row.
 * @param {Kind} kind
 * @param {Table} table
 */
function sentColumns(kind, table) {
  return [...COLUMNS[kind], ...table.notes].map((header, at) => ({header, at}))
    .filter(({at}) => at < 2 || isUsed(table, at));
}

/** @param {string} text */
function quoted(text) {
  const line = text.replace(/[\r\n]+/g, ' ');
  return /[",;|\t]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

/**
 * Whether it starts with a number whose mark can only be for decimals.
 * @param {string} text
 */
function isDecimal(text) {
  const digits = /^\d+[.,]\d+(?= *[a-z]*$)/.exec(text)?.[0];
  return digits !== undefined && !AMBIGUOUS.test(digits);
}

/**
 * Row n is on line n + 1. Decimals get one mark, so that a typed comma can stand beside a point.
 * @param {Kind} kind
 * @param {Table} table
 * @param {string} [decimal] the option's value; without it, the mark is a comma if one was typed
 */
export function csvOf(kind, table, decimal) {
  const columns = sentColumns(kind, table);
  const comma = decimal ? decimal === 'comma' : table.rows.some((row) => row.some(
    (text, at) => isNumeric(kind, at) && text.includes(',') && isDecimal(text.trim())));
  /** @type {(row: string[], at: number) => string} */
  const cell = (row, at) => {
    const text = row[at]?.trim() ?? '';
    if (kind === 'stock' && at === 1 && !text) {
      return 'unlimited';
    }
    return isNumeric(kind, at) && isDecimal(text) ? text.replace(/[.,]/, comma ? ',' : '.') : text;
  };
  const lines = table.rows.map(
    (row) => (isBlank(row) ? '' : columns.map(({at}) => quoted(cell(row, at))).join()));
  return `${[columns.map(({header}) => quoted(header)).join(), ...lines].join('\n').trimEnd()}\n`;
}

/**
 * Options that keep the reader from giving a role to one of the user's own columns.
 * @param {Kind} kind
 * @param {Table} table
 * @returns {Options}
 */
export function pinnedColumns(kind, table) {
  const places = sentColumns(kind, table).map(({at}) => at);
  if (places.every((at) => at < COLUMNS[kind].length)) {
    return {};
  }
  return Object.fromEntries(COLUMNS[kind].map(
    (role, at) => [columnOption(kind, role), String(places.indexOf(at) + 1 || 'none')]));
}

/**
 * The first cell that must be filled before planning.
 * @param {Job} job
 * @returns {{kind: Kind, row: number, column: number, empty: boolean} | undefined}
 */
export function firstGap(job) {
  for (const [kind, needed] of /** @type {const} */ ([['order', [0, 1]], ['stock', [0]]])) {
    const rows = job[kind].rows;
    if (rows.every(isBlank)) {
      return {kind, row: 0, column: 0, empty: true};
    }
    for (const [row, cells] of rows.entries()) {
      const column = needed.find((at) => !cells[at]?.trim());
      if (column !== undefined && !isBlank(cells)) {
        return {kind, row, column, empty: false};
      }
    }
  }
  return undefined;
}

/**
 * For a file that a spreadsheet may open: no cell starts as a formula does.
 * @param {string} csv as csvOf writes it
 */
export function defused(csv) {
  return csv.replace(/"(?:[^"]|"")*"|[^,\n]+/g, (cell) => cell.replace(/^"?(?=[=+\-@])/, "$&'"));
}
