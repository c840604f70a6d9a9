// The job in hand, and keeping it: in the browser across a reload, and in a file.
/** @import {Job, Table} from './types.js' */

const FORMAT = 'anlcp-job';
const VERSION = 1;
/** Storing a large job takes a while, so it waits for a pause in the typing. */
const SAVE_DELAY_MS = 600;

/** @returns {Table} */
export function emptyTable() {
  return {notes: [], rows: [], source: null, edited: false};
}

/** @returns {Job} */
export function emptyJob() {
  return {
    format: FORMAT, version: VERSION, shop: 'saw', order: emptyTable(), stock: emptyTable(),
    options: {exact: 'yes'}, answers: [], result: null,
  };
}

export const job = emptyJob();

/** Sends 'change' for any edit, and 'replace' first when more changed than the user typed. */
export const jobEvents = new EventTarget();

export function changed() {
  jobEvents.dispatchEvent(new Event('change'));
}

/** @param {Partial<Job>} fields */
export function replace(fields) {
  Object.assign(job, fields);
  jobEvents.dispatchEvent(new Event('replace'));
  changed();
}

/** @param {unknown} list */
const isTexts = (list) => Array.isArray(list) && list.every((text) => typeof text === 'string');
/** @param {any} options */
const isOptions = (options) => Boolean(options) && isTexts(Object.values(options));

/** @param {any} table */
function isTable(table) {
  const source = table?.source;
  return isTexts(table?.notes) && Array.isArray(table.rows) && table.rows.every(isTexts)
    && (!source || (isTexts([source.name, source.base64]) && isOptions(source.options)
      && isTexts(source.notices) && Array.isArray(source.columns)));
}

/** @param {any} result */
function isResult(result) {
  const request = result.request;
  return isTexts([request?.order, request?.stock]) && ['front', 'solve'].includes(request.command)
    && isOptions(request.options) && Array.isArray(result.papers) && Array.isArray(result.plans)
    && Boolean(result.plans[result.chosen]) && result.plans.every((/** @type {any} */ plan) => (
    Array.isArray(plan?.stocks) && Array.isArray(plan.uncut) && isTexts(plan.notices)));
}

/**
 * @param {string} text
 * @param {string} name what a message calls it
 * @returns {Job}
 */
export function parseJob(text, name) {
  let stored;
  try {
    stored = JSON.parse(text);
  } catch {
    throw new Error(`${name} is not a whole job that this page saved.`);
  }
  if (stored?.format === FORMAT && stored.version > VERSION) {
    throw new Error(`${name} was saved by a later release, as version ${stored.version}.`);
  }
  if (stored?.format !== FORMAT || !['saw', 'mill'].includes(stored.shop) || !isTable(stored.order)
    || !isTable(stored.stock) || !isOptions(stored.options) || !Array.isArray(stored.answers)
    || (stored.result && !isResult(stored.result))) {
    throw new Error(`${name} is not a whole job that this page saved.`);
  }
  return {...emptyJob(), ...stored};
}

/** @param {Blob} file */
export async function isJobFile(file) {
  return new RegExp(`"format":\\s*"${FORMAT}"`).test(await file.slice(0, 100).text());
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Restores the last job, and from then on stores every change. Large jobs exceed localStorage.
 * @param {(error: unknown) => void} onFailure
 */
export async function keepInBrowser(onFailure) {
  const opening = indexedDB.open('anlcp');
  opening.onupgradeneeded = () => opening.result.createObjectStore('jobs');
  const database = await outcome(opening);
  const store = () => database.transaction('jobs', 'readwrite').objectStore('jobs');
  const stored = await outcome(store().get('current'));
  let timer = 0;
  const save = () => {
    if (timer) {
      clearTimeout(timer);
      timer = 0;
      const jobs = store();
      jobs.transaction.onabort = () => onFailure(jobs.transaction.error);
      jobs.put(JSON.stringify(job), 'current');
      jobs.transaction.commit();
    }
  };
  jobEvents.addEventListener('change', () => {
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  });
  addEventListener('beforeunload', save);
  addEventListener('visibilitychange', save);
  if (stored) {
    Object.assign(job, parseJob(stored, 'The last job'));
  }
}
