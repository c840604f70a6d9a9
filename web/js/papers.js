// The chosen plan in each format: to print, to download, and to make again with the command.
/** @import {Result} from './types.js' */
import {post} from './api.js';
import {download, find, fromBase64, make} from './dom.js';
import {job} from './job.js';
import {printPage} from './paper.js';
import {commandOf, filesOf, paperOptions} from './request.js';
import {defused} from './tables.js';
import {attempt} from './trouble.js';

const DOWNLOADS = [
  {format: 'xlsx', text: 'Excel', ending: '.xlsx'},
  {format: 'csv', text: 'CSV', ending: '.csv'},
  {format: 'pieces', text: 'Piece list', ending: '-pieces.csv'},
  {format: 'json', text: 'JSON', ending: '.json'},
  {format: 'stock', text: 'Stock left', ending: '-stock-left.csv'},
];

/**
 * The server verifies the plan again and writes it. A short plan would not pass, so its papers came
 * with it.
 * @param {Result} result
 * @param {string} format
 * @param {AbortSignal} [signal]
 * @returns {Promise<Blob>}
 */
export async function paperOf(result, format, signal) {
  const kept = result.papers[result.chosen]?.[format];
  const plan = new File([JSON.stringify(result.plans[result.chosen])], 'plan.json');
  if (format === 'json' || kept) {
    return kept ? fromBase64(kept) : plan;
  }
  if (result.plans[result.chosen].status === 'short') {
    throw new Error('The plan has too many pieces for this format.');
  }
  const options = {...paperOptions(result, format), format};
  return (await post('check', options, {...filesOf(result.request), plan}, {signal})).blob();
}

/** @param {string} ending */
export function fileName(ending) {
  return `${(job.options.title ?? 'job').replace(/[^\p{L}\p{N}]+/gu, '-')}${ending}`;
}

/** @param {(result: Result) => unknown} action */
function onResult(action) {
  return () => attempt(() => job.result && action(job.result));
}

/** @param {Result} result */
export function showCommand(result) {
  const {words, repeats, checks} = commandOf(result);
  find('#command').replaceChildren(...words.flatMap((word) => [make('span', {}, word), ' ']));
  find('#command-words').textContent = repeats ? 'With the files below, this gives the same plan.'
    : checks ? 'This search was ended by time, so it cannot be repeated step by step. With the '
      + 'files below, this verifies its plan and writes the same sheet.'
      : 'This search was ended by time, so the command may find another plan.';
  /** @type {Record<string, () => BlobPart | Promise<BlobPart>>} */
  const files = {
    'order.csv': () => defused(result.request.order),
    'stock.csv': () => defused(result.request.stock),
    ...(checks && {'plan.json': () => paperOf(result, 'json')}),
  };
  find('#command-files').replaceChildren(...Object.entries(files).map(([name, content]) => make(
    'button', {onclick: onResult(async () => download(name, await content()))}, name)));
}

export function startPapers() {
  for (const [button, format] of [['#print-sheet', 'html'], ['#print-labels', 'labels']]) {
    find(button).onclick = onResult(
      async (result) => printPage(await (await paperOf(result, format)).text()));
  }
  find('#downloads').append(...DOWNLOADS.map(({format, text, ending}) => make('button', {
    className: 'quiet', id: `download-${format}`,
    onclick: onResult(
      async (result) => download(fileName(`-plan${ending}`), await paperOf(result, format))),
  }, text)));
}
