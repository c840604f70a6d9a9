// The machine's settings: a few for the kind of shop, and the rest of the catalogue folded away.
/** @import {OptionSpec, Shop} from './types.js' */
import {catalogue, specOf} from './api.js';
import {find, make} from './dom.js';
import {field} from './fields.js';
import {changed, job, replace} from './job.js';
import {SHOPS, capital, labelOf, plain} from './wording.js';

/** Options that have another place on the page. Those for reading are with each file. */
const ELSEWHERE = ['c1', 'c2', 'stock', 'pick', 'title'];

function foldedOptions() {
  return catalogue.options.filter(({name, group}) => group !== 'reading'
    && !ELSEWHERE.includes(name) && !(name in SHOPS[job.shop].options));
}

function showFoldedCount() {
  const given = foldedOptions().filter(({name}) => job.options[name]);
  find('#more-count').textContent = given.length > 0
    ? `(in use: ${given.map(({name}) => labelOf(name).toLowerCase()).join('; ')})` : '';
}

/**
 * @param {OptionSpec} spec
 * @param {boolean} explained
 */
function setting(spec, explained) {
  const then = () => {
    showFoldedCount();
    changed();
  };
  return field(spec, job.options, {explained, on: 'input', then});
}

/** @param {string[]} names */
function settings(names) {
  return names.flatMap((name) => specOf(name) ?? []).map((spec) => setting(spec, false));
}

function showAnswers() {
  find('#answers').replaceChildren(...job.answers.map((answer) => {
    const onclick = () => replace({answers: job.answers.filter((other) => other !== answer)});
    return make('li', {}, `${plain(answer.question)} `, make('b', {}, answer.text),
      make('button', {className: 'quiet', onclick}, 'Ask again'));
  }));
}

export function showSettings() {
  find(`[name=shop][value=${job.shop}]`, HTMLInputElement).checked = true;
  find('#title', HTMLInputElement).value = job.options.title ?? '';
  find('#main-settings').replaceChildren(...settings(Object.keys(SHOPS[job.shop].options)));
  find('#cost-settings').replaceChildren(...settings(['c2', 'c1']));
  const folded = foldedOptions();
  find('#more-settings').replaceChildren(...[...new Set(folded.map(({group}) => group))].flatMap(
    (group) => [make('h3', {}, capital(group)), make('div', {className: 'fields explained'},
      ...folded.filter((spec) => spec.group === group).map((spec) => setting(spec, true)))]));
  showFoldedCount();
  showAnswers();
}

/**
 * A saw cuts no extra pieces, and a mill runs to a tolerance. The other shop's rules are dropped.
 * @param {Shop} shop
 */
function changeShop(shop) {
  const options = {...job.options};
  for (const name of Object.keys(SHOPS[job.shop].options)) {
    if (!(name in SHOPS[shop].options) && name !== 'stock-weight') {
      delete options[name];
    }
  }
  delete options.over;
  delete options.exact;
  replace({shop, options: shop === 'saw' ? {...options, exact: 'yes'} : {...options, over: '0'}});
}

/**
 * Marks the control of an option that was refused.
 * @param {string} name
 */
export function blameSetting(name) {
  const control = document.querySelector(`.field [name="${name}"]:not(.reading *)`);
  if (control instanceof HTMLElement) {
    control.closest('details')?.setAttribute('open', '');
    control.ariaInvalid = 'true';
    control.focus();
  }
}

export function startSettings() {
  for (const shop of /** @type {Shop[]} */ (Object.keys(SHOPS))) {
    find(`[name=shop][value=${shop}]`).onchange = () => changeShop(shop);
  }
  const title = find('#title', HTMLInputElement);
  title.oninput = () => {
    job.options.title = title.value.trim();
    if (!job.options.title) {
      delete job.options.title;
    }
    changed();
  };
}
