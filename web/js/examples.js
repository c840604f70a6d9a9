// Jobs that are one click away.
/** @import {Options, Shop} from './types.js' */
import {get} from './api.js';
import {agrees} from './doubt.js';
import {takeFile} from './intake.js';
import {emptyJob, emptyTable, job, replace} from './job.js';
import {plan} from './search.js';
import {isOwn} from './tables.js';

/** @type {Record<Shop, {file: string, stock: string[][], options: Options}>} */
const EXAMPLES = {
  saw: {
    file: 'frames.csv',
    stock: [['6000', '', '', ''], ['7500', '', '', '']],
    options: {title: 'Gates and fence panels', kerf: '3', exact: 'yes', c1: '60', c2: '25'},
  },
  mill: {
    file: 'reels.csv',
    stock: [['5600', '', '', '']],
    options: {'title': 'Kraft liner, week 12', 'trim': '20', 'max-pieces': '6', 'over': '10',
      'c1': '900', 'c2': '250'},
  },
};

/** @param {Shop} shop */
export async function openExample(shop) {
  if (isOwn(job.stock)
    && !await agrees('The example replaces your stock and settings. Open it?', 'Yes, open it')) {
    return;
  }
  const {file, stock, options} = EXAMPLES[shop];
  const content = await (await get(`examples/${file}`)).blob();
  const rows = structuredClone(stock);
  replace({...emptyJob(), shop, options: {...options}, stock: {...emptyTable(), rows}});
  await takeFile('order', new File([content], file));
  plan();
}
