// A search: its progress, stopping it, and what the server refuses.
/** @import {Kind, Request, Result} from './types.js' */
import {Refusal, eventsOf, post} from './api.js';
import {find, say} from './dom.js';
import {ask} from './doubt.js';
import {grids} from './grid.js';
import {changed, job, replace} from './job.js';
import {showSheet} from './paper.js';
import {filesOf, requestOfJob} from './request.js';
import {forgetSheet, showResult} from './result.js';
import {blameSetting} from './settings.js';
import {COLUMNS, firstGap} from './tables.js';
import {cheapestOf, gapTile, mainTiles, showTiles} from './totals.js';
import {hideTrouble, messageOf} from './trouble.js';
import {aboutTables, capital, roleName} from './wording.js';

/**
 * @typedef {object} Search
 * @property {AbortController} leaving
 * @property {string} id once the server has started it
 * @property {Record<string, any>} [best] the last plan that it reported
 * @property {number} bound
 */

/** As in page.css: a window no wider has the outcome below the job. */
const SIDE_BY_SIDE_PIXELS = 1100;

/** @type {Search | undefined} */
let running;

export function showOutcome() {
  find('#search').hidden = !running;
  find('#idle').hidden = Boolean(running || job.result);
  find('#result').hidden = Boolean(running) || !job.result;
  find('#plan', HTMLButtonElement).disabled = Boolean(running);
  if (!running && job.result) {
    showResult(job.result);
  } else if (!running) {
    forgetSheet();
  }
}

/** @param {Search} search */
function showBest({best, bound}) {
  if (best) {
    showTiles(find('#search-tiles'), [
      ...mainTiles(/** @type {import('./totals.js').Totals} */ (best), best.stock_length),
      gapTile(best.cost / Math.max(bound, best.lower_bound) - 1, 'cost')]);
  }
}

/**
 * @param {Search} search
 * @param {Request} request
 * @returns {Promise<Result>}
 */
async function follow(search, request) {
  const response = await post(request.command, {...request.options, format: 'json'},
    filesOf(request), {headers: {Accept: 'application/x-ndjson'}, signal: search.leaving.signal});
  search.id = response.headers.get('Anlcp-Search') ?? '';
  find('#search-state').textContent = 'Searching';
  /** @type {Result['papers']} */
  const papers = [];
  for await (const event of eventsOf(response)) {
    if (event.event === 'progress') {
      find('#search-time').textContent = `${Math.floor(event.seconds)} s`;
      search.bound = event.lower_bound ?? 0;
    } else if (event.event === 'plan') {
      search.best = event;
      showSheet(event.sheet);
    } else if (event.event === 'paper') {
      (papers[event.plan] ??= {})[event.format] = event.base64;
    } else if (event.event === 'error') {
      throw new Refusal({...event, error: event.error});
    } else if (event.event === 'result') {
      const found = JSON.parse(event.body);
      const plans = found.plans ?? [found];
      const chosen = Math.max(0, cheapestOf(plans));
      return {request, plans, papers, stopped: event.stopped, chosen};
    }
    showBest(search);
  }
  throw new Error('The connection to the server was lost.');
}

/**
 * Says it in the page's terms, and leads to the row or the setting at fault.
 * @param {string} message
 */
function refuse(message) {
  const place = /^(order|stock)\.csv:(\d+):/.exec(message);
  say('#refusal', aboutTables(message));
  if (place && Number(place[2]) > 1) {
    const column = /\bquantity\b/.test(message) ? 1 : 0;
    grids[/** @type {Kind} */ (place[1])].focus(Number(place[2]) - 2, column).ariaInvalid = 'true';
  } else {
    blameSetting(/--([a-z0-9-]+)/.exec(message)?.[1] ?? '');
  }
}

function isComplete() {
  const gap = firstGap(job);
  if (gap) {
    const what = roleName(gap.kind, COLUMNS[gap.kind][gap.column]).toLowerCase();
    say('#refusal', gap.empty ? `The ${gap.kind} is empty. Type a ${what}, or load a file.`
      : `${capital(gap.kind)} row ${gap.row + 1} has no ${what}.`);
    grids[gap.kind].focus(gap.row, gap.column).ariaInvalid = 'true';
  }
  return !gap;
}

/**
 * @param {unknown} error
 * @returns {Promise<boolean>} whether it was a doubt that is now settled
 */
async function settle(error) {
  const doubt = error instanceof Refusal ? error.doubt : undefined;
  // The columns of the tables have their roles, so there is none to name.
  const choices = doubt?.choices.filter(({option, value}) => value || !option.endsWith('-column'));
  if (!doubt || !choices?.length) {
    const stopped = error instanceof Refusal && error.stopped === 'asked';
    refuse(stopped ? 'The search was stopped before it had a plan.' : messageOf(error));
    return false;
  }
  const choice = await ask({...doubt, choices}, 'A question before planning');
  if (choice && ['unit', 'stock-weight'].includes(choice.option)) {
    replace({options: {...job.options, [choice.option]: choice.value}});
  } else if (choice) {
    const others = job.answers.filter(({option}) => option !== choice.option);
    replace({answers: [...others, {...choice, question: doubt.question}]});
  }
  return Boolean(choice);
}

/** @param {Search} search */
function begin(search) {
  running = search;
  forgetSheet();
  showOutcome();
  find('#search-state').textContent = 'Waiting for the server';
  find('#search-time').textContent = '';
  find('#search-tiles').replaceChildren();
  find('#stop').focus({preventScroll: true});
  find('#search').scrollIntoView({block: innerWidth > SIDE_BY_SIDE_PIXELS ? 'nearest' : 'start'});
}

export async function plan() {
  hideTrouble();
  say('#refusal', '');
  document.querySelectorAll('[aria-invalid]').forEach((control) => {
    control.ariaInvalid = null;
  });
  if (running || !isComplete()) {
    return;
  }
  const search = {leaving: new AbortController(), id: '', bound: 0};
  begin(search);
  let failure;
  try {
    job.result = await follow(search, requestOfJob());
  } catch (error) {
    failure = error;
  }
  running = undefined;
  const watching = document.activeElement === find('#stop');
  changed();
  if (!failure && watching) {
    find('#result-heading').focus();
  } else if (failure && !search.leaving.signal.aborted && await settle(failure)) {
    await plan();
  }
}

/** Leaves the search, which the server then ends. */
export function abandon() {
  running?.leaving.abort();
}

export async function stop() {
  if (!running?.id) {
    abandon();
    return;
  }
  find('#search-state').textContent = 'Stopping';
  // It fails only if the search has just ended, or in a way that its stream reports.
  await post('stop', {search: running.id}, {}).catch(() => {});
}
