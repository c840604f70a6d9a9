// The plans that a search found: the trade-off among them, and the one that is chosen.
/** @import {Plan, Result} from './types.js' */
/** @import {Tile} from './totals.js' */
import {drawCurve} from './curve.js';
import {find, make, say} from './dom.js';
import {changed, job} from './job.js';
import {showSheet} from './paper.js';
import {paperOf, showCommand} from './papers.js';
import {isStale, paperOptions} from './request.js';
import {
  cheapestOf, costOf, gapTile, lossPercent, mainTiles, objectsOf, showTiles, stockLength,
} from './totals.js';
import {showTrouble} from './trouble.js';
import {SHOPS, aboutTables, counted, figure} from './wording.js';

/** The sheet is fetched once typing or arrowing has paused this long. */
const SHEET_DELAY_MS = 150;

/** @type {Record<string, string>} */
const STOPS = {
  'asked': 'Stopped early.', 'max-time': 'Stopped at the server’s time limit.',
  'shutdown': 'Stopped because the server shut down.',
};

/** What the sheet on the screen, or on its way there, was made from. */
let sheet = {plan: /** @type {Plan | null} */ (null), options: '', fetching: new AbortController()};

/**
 * @param {Result} result
 * @param {number} index
 */
function choose(result, index) {
  result.chosen = index;
  changed();
}

export function forgetSheet() {
  sheet.fetching.abort();
  sheet.plan = null;
  showSheet('');
}

/** @param {Result} result */
function fetchSheet(result) {
  const plan = result.plans[result.chosen];
  const options = JSON.stringify(paperOptions(result, 'html'));
  if ((plan === sheet.plan && options === sheet.options) || Number.isNaN(costOf(plan))) {
    return;
  }
  sheet.fetching.abort();
  sheet = {plan, options, fetching: new AbortController()};
  const {signal} = sheet.fetching;
  find('#preview').classList.add('outdated');
  setTimeout(async () => {
    try {
      const html = await (await paperOf(result, 'html', signal)).text();
      signal.throwIfAborted();
      showSheet(html);
    } catch (error) {
      if (!signal.aborted) {
        forgetSheet();
        showTrouble(error);
      }
    }
  }, SHEET_DELAY_MS);
}

/**
 * @param {Plan} plan
 * @returns {Tile}
 */
function proofTile(plan) {
  if (plan.status === 'short') {
    return ['Not cut', figure(plan.uncut.reduce((sum, {pieces}) => sum + pieces, 0)), 'pieces'];
  }
  // A plan of a front is measured against the least stock for its setups, and one alone by cost.
  const bound = plan.material_bound;
  const [proved, gap, what] = bound === undefined
    ? [plan.status === 'optimal', plan.gap ?? NaN, 'cost']
    : [plan.material_proved, plan.material / bound - 1, 'stock'];
  if (proved) {
    return ['Gap', 'None', `least ${what}, proved`];
  }
  return gapTile(gap, what);
}

/** @param {Plan} plan */
function shortage(plan) {
  const why = plan.short_proved ? 'No plan can' : 'None was found that does';
  return plan.status !== 'short' ? '' : `This plan does not cut the whole order. ${why}, with this `
    + 'stock. The sheet lists what is missing.';
}

/** @param {Plan} plan */
function hasOneStock({stocks}) {
  return stocks.every(({length}) => length === stocks[0].length);
}

/**
 * What the cost of an object means, where that is not plain.
 * @param {Plan} plan
 */
function pricing(plan) {
  const object = SHOPS[job.shop].object;
  return plan.stocks.some(({cost}) => cost !== null)
    ? `The cost of a ${object} multiplies the stock’s own costs. Leave it at 1 to use them.`
    : hasOneStock(plan) ? '' : `That is the longest ${object}; the others cost by their length.`;
}

/** @param {Result} result */
function showTrade(result) {
  const {plans, chosen} = result;
  const cheapest = cheapestOf(plans);
  const points = plans.map((plan) => {
    const percent = lossPercent(plan, stockLength(plan));
    const description
      = `${counted(plan.setups, 'setup')}, ${objectsOf(plan)}, ${figure(percent)}% waste`;
    const label = hasOneStock(plan) ? objectsOf(plan) : `${figure(percent, 1)}%`;
    return {setups: plan.setups, percent, label, description};
  });
  drawCurve(find('#curve'), {
    points, chosen, cheapest, choose: (index) => choose(result, index),
    title: plans.some((plan) => plan.surplus > 0) ? 'Waste and extras' : 'Waste',
  });
  const verdict = find('#cheapest');
  if (cheapest < 0) {
    verdict.textContent = 'Give both costs as numbers.';
    return;
  }
  const saving = costOf(plans[chosen]) - costOf(plans[cheapest]);
  verdict.textContent = cheapest === chosen ? 'At these costs, this plan is the cheapest.'
    : `At these costs, the plan with ${counted(plans[cheapest].setups, 'setup')} ${
      saving > 0 ? `saves ${figure(saving)}` : 'costs the same'}.`;
  if (cheapest !== chosen) {
    verdict.append(make('button', {onclick: () => choose(result, cheapest)}, 'Show that plan'));
  }
}

/** @param {Result} result */
export function showResult(result) {
  const {plans, stopped, request} = result;
  const plan = plans[result.chosen];
  const several = plans.length > 1;
  find('#result-heading').textContent = several ? 'Less waste or fewer setups' : 'The plan';
  find('#result-aside').textContent = `${STOPS[stopped ?? ''] ?? ''} ${
    several ? `${plans.length} plans. Choose a point to see its sheet.`
      : request.command === 'front' && plan.status !== 'short'
        ? 'No trade-off: it has both the least stock and the fewest setups found.' : ''}`;
  find('#stale').hidden = !isStale(result);
  say('#short', shortage(plan));
  find('#notices').hidden = plan.notices.length === 0;
  find('#notices').replaceChildren(...plan.notices.map((one) => make('li', {}, aboutTables(one))));
  say('#pricing', pricing(plan));
  find('#trade').classList.toggle('single', !several);
  showTrade(result);
  const cost = costOf(plan);
  showTiles(find('#result-tiles'), [...mainTiles(plan, stockLength(plan)),
    ['Cost', Number.isNaN(cost) ? '–' : figure(cost), 'stock and setups'], proofTile(plan)]);
  showCommand(result);
  fetchSheet(result);
}
