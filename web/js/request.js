// The job as a request to the server, and as a command line.
/** @import {Options, Request, Result} from './types.js' */
import {optionsFor, specOf} from './api.js';
import {job} from './job.js';
import {csvOf, pinnedColumns} from './tables.js';

/** Options that a plan does not depend on. Its papers are made with their latest values. */
const LATE = ['c1', 'c2', 'title', 'label-sheet'];

/** @returns {Request} */
export function requestOfJob() {
  /** @type {Options} */
  const options = {
    ...job.options, totals: 'keep',
    ...pinnedColumns('order', job.order), ...pinnedColumns('stock', job.stock),
    ...Object.fromEntries(job.answers.map(({option, value}) => [option, value])),
  };
  delete options['label-sheet'];
  const whole = Object.keys(options).every((name) => specOf(name)?.commands.includes('front'));
  return {
    command: whole ? 'front' : 'solve', options,
    order: csvOf('order', job.order, options.decimal),
    stock: csvOf('stock', job.stock, options.decimal),
  };
}

/** @param {Request} request */
export function filesOf(request) {
  return {
    'order': new File([request.order], 'order.csv'),
    'stock-file': new File([request.stock], 'stock.csv'),
  };
}

/**
 * @param {Options} options
 * @param {boolean} late
 */
function only(options, late) {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => LATE.includes(name) === late).sort());
}

/**
 * Whether the job is no longer the one that was planned. One plan alone depends on the costs too.
 * @param {Result} result
 */
export function isStale({request}) {
  /** @param {Request} one */
  const essence = ({order, stock, options, command}) => JSON.stringify(
    [order, stock, only(options, false), command === 'solve' && [options.c1, options.c2]]);
  return essence(request) !== essence(requestOfJob());
}

/**
 * The options under which `check` writes a plan of the result.
 * @param {Result} result
 * @param {string} format
 */
export function paperOptions(result, format) {
  const options = {...only(result.request.options, false), ...only(job.options, true)};
  if (format !== 'labels') {
    delete options['label-sheet'];
  }
  return optionsFor('check', options);
}

/** @param {string} word */
function forShell(word) {
  return /^[\w.,:/=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A search that the clock or the user ended cannot be repeated, so its plan is checked instead.
 * @param {Result} result
 */
export function commandOf(result) {
  const {command, options} = result.request;
  const plan = result.plans[result.chosen];
  const repeats = !result.stopped && !options['time-limit'];
  const checks = !repeats && plan.status !== 'short';
  const pick = command === 'front' && {pick: String(plan.setups)};
  const given = checks
    ? {plan: 'plan.json', ...paperOptions(result, 'html')} : {...pick, ...options};
  const flags = Object.entries({...given, 'stock-file': 'stock.csv'}).flatMap(([name, value]) => (
    specOf(name)?.type === 'switch' ? [`--${name}`]
      : value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value]));
  const words = ['anlcp', checks ? 'check' : command, ...flags, '-o', 'sheet.html', 'order.csv'];
  return {words: words.map(forShell), repeats, checks};
}
