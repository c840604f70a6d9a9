// How a table's file was read: each column's role, the notices, and ways to read it otherwise.
/** @import {FileColumn, Kind, Options, Source} from './types.js' */
import {catalogue} from './api.js';
import {find, make} from './dom.js';
import {field} from './fields.js';
import {takeSource} from './intake.js';
import {job} from './job.js';
import {COLUMNS, columnOption} from './tables.js';
import {attempt} from './trouble.js';
import {capital, plain, roleName} from './wording.js';

/** Roles that several columns may share. */
const JOINED = ['label', 'material'];

/**
 * The options under which the column has the role, or none of the standard ones.
 * @param {Kind} kind
 * @param {Source} source
 * @param {FileColumn} column
 * @param {string} role
 */
function withRole(kind, source, column, role) {
  const options = {...source.options};
  /** @param {string} wanted */
  const others = (wanted) => source.columns
    .filter((other) => other !== column && other.role === wanted).map((other) => other.number);
  if (column.role === 'length') {
    delete options[columnOption(kind, 'length')];
  } else if (COLUMNS[kind].includes(column.role)) {
    options[columnOption(kind, column.role)] = others(column.role).join() || 'none';
  }
  if (COLUMNS[kind].includes(role)) {
    const numbers = [...(JOINED.includes(role) ? others(role) : []), column.number];
    options[columnOption(kind, role)] = numbers.sort((a, b) => a - b).join();
  }
  return options;
}

/**
 * @param {Kind} kind
 * @param {Source} source
 * @param {Options} options
 * @param {string} name of the control that asked, which keeps the focus
 */
async function readAgain(kind, source, options, name) {
  await attempt(() => takeSource(kind, source, options));
  showReading(kind);
  const control = document.querySelector(`#${kind} .reading [name="${name}"]`);
  if (control instanceof HTMLElement) {
    control.closest('details')?.setAttribute('open', '');
    control.focus();
  }
}

/**
 * @param {Kind} kind
 * @param {Source} source
 * @param {FileColumn} column
 */
function roleChooser(kind, source, column) {
  const standard = COLUMNS[kind].includes(column.role);
  const select = make('select', {name: `column-${column.number}`},
    ...[...COLUMNS[kind], standard ? 'note' : column.role]
      .map((role) => new Option(roleName(kind, role), role)));
  select.value = column.role;
  select.onchange = () => readAgain(
    kind, source, withRole(kind, source, column, select.value), select.name);
  const header = column.header || `Column ${column.number}`;
  return make('label', {title: header}, make('span', {}, header), select);
}

/**
 * @param {Kind} kind
 * @param {Source} source
 */
function otherWays(kind, source) {
  const options = {...source.options};
  const foreign = kind === 'order' ? ['stock-sheet'] : ['sheet', 'layout', 'unit', 'delimiter'];
  const fields = catalogue.options
    .filter(({group, name}) => group === 'reading' && !name.endsWith('-column')
      && !foreign.includes(name))
    .map((spec) => field(spec, options,
      {explained: true, on: 'change', then: () => readAgain(kind, source, options, spec.name)}));
  return make('details', {}, make('summary', {}, 'Read it another way'),
    make('div', {className: 'fields explained'}, ...fields));
}

/** @param {Kind} kind */
export function showReading(kind) {
  const source = job[kind].source;
  const box = find(`#${kind} .reading`);
  box.replaceChildren();
  if (!source) {
    return;
  }
  const how = source.columns.length > 0 ? 'with its columns read as' : 'with no columns to choose';
  box.append(
    make('p', {className: 'aside'}, `From ${source.name}, ${how}`),
    make('div', {className: 'roles'},
      ...source.columns.map((column) => roleChooser(kind, source, column))),
    otherWays(kind, source));
  if (source.notices.length > 0) {
    /** @param {string} notice */
    const worded = (notice) => capital(plain(notice.startsWith(`${source.name}:`)
      ? notice.slice(source.name.length + 1).trim().replace(/^(?=\d+:)/, 'Line ') : notice));
    box.append(make('ul', {className: 'note', ariaLabel: 'Notices'},
      ...source.notices.map((notice) => make('li', {}, worded(notice)))));
  }
}
