// Having the server read a file into one of the job's tables.
/** @import {Kind, Options, Reading, Source} from './types.js' */
import {Refusal, catalogue, post, specOf} from './api.js';
import {fromBase64, toBase64} from './dom.js';
import {agrees, ask} from './doubt.js';
import {job, replace} from './job.js';
import {isOwn, tableOf} from './tables.js';
import {labelOf} from './wording.js';

/** A stock file is read beside this order, and stock that names no material gets its material. */
const ANY_MATERIAL = '(any)';
const STAND_IN_NAME = '(the order)';
const STAND_IN_ORDER = `length,quantity,material\n1,1,${ANY_MATERIAL}\n`;
/** Rows by weight are read beside this stock. The table keeps their weights, not their pieces. */
const STAND_IN_STOCK = '100000';

/**
 * @param {Kind} kind
 * @param {Source} source
 * @returns {Promise<Reading>}
 */
async function read(kind, source) {
  const file = new File([fromBase64(source.base64)], source.name);
  /** @type {Options} */
  const options = {...source.options, format: 'json'};
  if (kind === 'order') {
    const stock = options['stock-weight'] && {stock: STAND_IN_STOCK};
    /** @type {Reading} */
    const reading = await (await post('read', {...options, ...stock}, {order: file})).json();
    return stock ? {...reading, stocks: []} : reading;
  }
  const unit = job.options.unit && {unit: job.options.unit};
  const parts = {'order': new File([STAND_IN_ORDER], STAND_IN_NAME), 'stock-file': file};
  /** @type {Reading} */
  const reading = await (await post('read', {...unit, ...options}, parts)).json();
  for (const stock of reading.stocks) {
    stock.material = stock.material === ANY_MATERIAL ? null : stock.material;
  }
  return reading;
}

/**
 * A refusal that only names an option for reading is put as a question too, since a file that was
 * refused has no settings on the page.
 * @param {Refusal} refusal
 */
function doubtOf({doubt, message}) {
  if (doubt?.choices.length) {
    return doubt;
  }
  const spec = specOf(/[ (]--([a-z-]+)/.exec(message)?.[1] ?? '');
  return spec?.group === 'reading' && {
    question: message,
    choices: (spec.choices.length > 0 ? spec.choices : ['']).map(
      (value) => ({option: spec.name, value, text: `${labelOf(spec.name)}: ${value}`})),
  };
}

/**
 * @param {Kind} kind
 * @param {Source} source gains the answers as options
 * @returns {Promise<Reading | undefined>} nothing if the user gives up
 */
async function readAsking(kind, source) {
  for (;;) {
    try {
      return await read(kind, source);
    } catch (error) {
      const doubt = error instanceof Refusal && doubtOf(error);
      if (!doubt) {
        throw error;
      }
      const choice = await ask(doubt, `A question about ${source.name}`);
      if (!choice) {
        return undefined;
      }
      source.options[choice.option] = choice.value;
    }
  }
}

/**
 * The lengths that are there keep their meaning when a file brings another unit.
 * @param {string} unit
 */
function changeUnit(unit) {
  const old = job.options.unit;
  job.options.unit = unit;
  if (!old || old === unit) {
    return;
  }
  /** @param {string} length */
  const named = (length) => (/^[\d\s.,/-]*\d\s*$/.test(length) ? `${length} ${old}` : length);
  for (const row of [...job.order.rows, ...job.stock.rows]) {
    row[0] = named(row[0] ?? '');
  }
  for (const [name, value] of Object.entries(job.options)) {
    job.options[name] = specOf(name)?.type === 'length' ? named(value) : value;
  }
}

/**
 * Fills the table from the source, under these options for reading. A failure changes nothing.
 * @param {Kind} kind
 * @param {Source} original
 * @param {Options} options
 * @returns {Promise<boolean>} whether it was filled
 */
export async function takeSource(kind, original, options) {
  if (job[kind].edited && job[kind].rows.length > 1 && !await agrees(
    `Replace the ${kind} that you edited with what ${original.name} holds?`, 'Yes, replace it')) {
    return false;
  }
  const source = {...original, options: {...options}};
  const reading = await readAsking(kind, source);
  if (!reading) {
    return false;
  }
  source.columns = kind === 'order' ? reading.columns : reading.stock_columns;
  source.notices = reading.notices.filter((notice) => !notice.startsWith(`${STAND_IN_NAME}:`));
  if (reading.unit) {
    changeUnit(reading.unit);
  }
  if (source.options['stock-weight']) {
    job.options['stock-weight'] = source.options['stock-weight'];
  }
  const stock = kind === 'order' && reading.stocks.length > 0 && !isOwn(job.stock)
    && {stock: tableOf('stock', reading)};
  replace({...stock, [kind]: {...tableOf(kind, reading), source}, answers: []});
  return true;
}

/**
 * @param {Kind} kind
 * @param {File} file
 */
export async function takeFile(kind, file) {
  if (file.size > catalogue.limits.body_mb * 2 ** 20) {
    throw new Error(`${file.name} is larger than this server's limit of `
      + `${catalogue.limits.body_mb} MB.`);
  }
  const base64 = await toBase64(file);
  const source = {name: file.name, base64, options: {}, columns: [], notices: []};
  const stem = (/** @type {string} */ name) => name.replace(/\.\w+$/, '');
  const untitled = [undefined, stem(job.order.source?.name ?? '')].includes(job.options.title);
  if (await takeSource(kind, source, {}) && kind === 'order') {
    const title = untitled && stem(file.name) !== file.name && {title: stem(file.name)};
    replace({result: null, options: {...job.options, ...title}});
  }
}

/**
 * @param {Kind} kind
 * @param {string} text
 */
export function takePaste(kind, text) {
  return takeFile(kind, new File([text], 'the pasted cells'));
}
