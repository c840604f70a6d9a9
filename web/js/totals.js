// A plan's totals, in figures and as tiles.
/** @import {Plan} from './types.js' */
import {make} from './dom.js';
import {job} from './job.js';
import {SHOPS, capital, counted, figure} from './wording.js';

/** @typedef {{objects: number, setups: number, waste: number, surplus_length: number}} Totals */
/** @typedef {[name: string, value: string, remark: string]} Tile */

/** @param {Plan} plan */
export function stockLength(plan) {
  return plan.stocks.reduce((sum, {length, used}) => sum + length * used, 0);
}

/**
 * Extra pieces count, since they take stock that nobody ordered.
 * @param {Totals} totals
 * @param {number} length of all the stock used
 */
export function lossPercent(totals, length) {
  return length > 0 ? (100 * (totals.waste + totals.surplus_length)) / length : 0;
}

/**
 * At the job's present costs; NaN if one is not a number.
 * @param {Plan} plan
 */
export function costOf(plan) {
  const [c1, c2] = [job.options.c1, job.options.c2].map((cost) => Number(cost ?? 1));
  return c1 >= 0 && c2 >= 0 ? c1 * plan.material + c2 * plan.setups : NaN;
}

/**
 * The first of the cheapest, or -1 if the costs are not numbers.
 * @param {Plan[]} plans
 */
export function cheapestOf(plans) {
  const least = Math.min(...plans.map(costOf));
  return plans.findIndex((plan) => costOf(plan) <= least * (1 + 1e-12));
}

/** @param {Totals} totals */
export function objectsOf(totals) {
  return counted(totals.objects, SHOPS[job.shop].object);
}

/**
 * @param {Totals} totals
 * @param {number} length of all the stock used
 * @returns {Tile[]}
 */
export function mainTiles(totals, length) {
  const unit = job.options.unit ?? '';
  const objects = capital(`${SHOPS[job.shop].object}s`);
  const extra = totals.surplus_length > 0;
  return [
    [objects, figure(totals.objects), `${figure(length)} ${unit} in all`],
    ['Setups', figure(totals.setups), 'one for each pattern'],
    [extra ? 'Waste and extras' : 'Waste', `${figure(lossPercent(totals, length))}%`, extra
      ? `${figure((100 * totals.waste) / length)}% is waste` : `${figure(totals.waste)} ${unit}`],
  ];
}

/**
 * @param {number} gap as a share of the bound
 * @param {string} what is bounded
 * @returns {Tile}
 */
export function gapTile(gap, what) {
  return Number.isFinite(gap)
    ? ['Gap', `${figure(Math.max(0, Math.ceil(1000 * gap - 1e-6) / 10))}%`, `most ${what} to save`]
    : ['Gap', 'Unknown', 'no bound yet'];
}

/**
 * @param {HTMLElement} box
 * @param {Tile[]} tiles
 */
export function showTiles(box, tiles) {
  box.replaceChildren(...tiles.map(([name, value, remark]) => make('div', {},
    make('dt', {}, name), make('dd', {}, value, make('small', {}, remark)))));
}
