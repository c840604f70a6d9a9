// A table that can be edited, a page of rows at a time. An empty row always ends it.
/** @import {Kind} from './types.js' */
import {find, make} from './dom.js';
import {takePaste} from './intake.js';
import {changed, job} from './job.js';
import {COLUMNS, isBlank, isNumeric, isUsed} from './tables.js';
import {attempt} from './trouble.js';
import {counted, figure, roleName} from './wording.js';

const PAGE_ROWS = 100;
/** So many of the standard columns show even when they are empty. */
const ALWAYS_SHOWN = 4;
const SHORT_TEXT = 8;

export class Grid {
  page = 0;
  wide = false;
  /** @type {number[]} the places in a row of the columns shown */
  shown = [];
  /** @type {string[]} */
  headers = [];
  /** @type {boolean[]} whether a column has text that needs room */
  lengthy = [];
  body = make('tbody');
  pager = make('div', {className: 'pager'});

  /** @param {Kind} kind */
  constructor(kind) {
    this.kind = kind;
  }

  get table() {
    return job[this.kind];
  }

  draw() {
    const {kind, table} = this;
    const standard = COLUMNS[kind].length;
    this.headers = [...COLUMNS[kind].map((role) => roleName(kind, role)), ...table.notes];
    this.shown = [...this.headers.keys()].filter(
      (at) => at < ALWAYS_SHOWN || at >= standard || this.wide || isUsed(table, at));
    this.lengthy = this.headers.map(
      (_, at) => table.rows.some((row) => row[at]?.length > SHORT_TEXT));
    this.page = Math.min(this.page, Math.floor(table.rows.length / PAGE_ROWS));
    const first = this.page * PAGE_ROWS;
    const count = Math.min(PAGE_ROWS, table.rows.length + 1 - first);
    this.body.replaceChildren(...Array.from({length: count}, (_, i) => this.line(first + i)));
    const head = make('tr', {}, make('th', {ariaLabel: 'Row'}), ...this.shown.map(
      (at) => make('th', {className: this.classOf(at), scope: 'col'}, this.headers[at])),
    make('th', {ariaLabel: 'Remove'}));
    find(`#${kind} .grid`).replaceChildren(make('div', {className: 'cells'},
      make('table', {}, make('thead', {}, head), this.body)), this.pager);
    this.drawTotals();
  }

  /** @param {number} at */
  classOf(at) {
    return isNumeric(this.kind, at) ? 'number' : this.lengthy[at] ? 'lengthy' : '';
  }

  /** @param {number} row */
  line(row) {
    const remove = make('button',
      {ariaLabel: `Remove row ${row + 1}`, title: 'Remove the row'}, '×');
    remove.onclick = () => {
      this.table.rows.splice(row, 1);
      this.edited();
      this.draw();
      this.focus(row, 0);
    };
    return make('tr', {className: row < this.table.rows.length ? '' : 'fresh'},
      make('th', {scope: 'row'}, String(row + 1)),
      ...this.shown.map((at) => make('td', {className: this.classOf(at)}, this.cell(row, at))),
      make('td', {className: 'remove'}, remove));
  }

  /**
   * @param {number} row
   * @param {number} at
   */
  cell(row, at) {
    const fresh = row === this.table.rows.length;
    const hints = this.kind === 'stock' ? ['', 'no limit', 'by length', 'any'] : [];
    const input = make('input', {
      value: this.table.rows[row]?.[at] ?? '', autocomplete: 'off', spellcheck: false, size: 1,
      ariaLabel: `${this.headers[at]}, ${this.kind} row ${row + 1}`,
      placeholder: fresh && at === 0 ? 'add…' : fresh && row > 0 ? '' : hints[at] ?? '',
    });
    input.dataset.cell = `${row}:${at}`;
    input.oninput = () => {
      input.ariaInvalid = null;
      this.write(row, at, input.value);
      this.edited();
      this.grow(row);
    };
    input.onkeydown = (event) => this.move(event, row, at);
    input.onpaste = (event) => this.paste(event, row, at);
    return input;
  }

  /**
   * @param {number} row
   * @param {number} at
   * @param {string} text
   */
  write(row, at, text) {
    const rows = this.table.rows;
    while (rows.length <= row) {
      rows.push(this.headers.map(() => ''));
    }
    rows[row][at] = text;
  }

  edited() {
    this.table.edited = true;
    this.drawTotals();
    changed();
  }

  /**
   * Once the empty row has been typed in, another follows it.
   * @param {number} row
   */
  grow(row) {
    const line = this.body.rows[row % PAGE_ROWS];
    if (line.classList.contains('fresh')) {
      line.classList.remove('fresh');
      if (this.body.rows.length < PAGE_ROWS) {
        this.body.append(this.line(row + 1));
      }
    }
  }

  /**
   * Enter goes down, or from the last row to the start of a new one.
   * @param {KeyboardEvent} event
   * @param {number} row
   * @param {number} at
   */
  move(event, row, at) {
    const step = {ArrowDown: 1, Enter: 1, ArrowUp: -1, PageDown: 10, PageUp: -10}[event.key];
    if (step && !event.ctrlKey && !event.metaKey && !event.isComposing) {
      event.preventDefault();
      const to = Math.max(0, Math.min(row + step, this.table.rows.length));
      this.focus(to, event.key === 'Enter' && to === this.table.rows.length ? 0 : at);
    }
  }

  /**
   * Cells pasted into an empty table are read as a file, headers and all. Elsewhere they overwrite
   * from this cell on, as in a spreadsheet.
   * @param {ClipboardEvent} event
   * @param {number} row
   * @param {number} at
   */
  paste(event, row, at) {
    const text = (event.clipboardData?.getData('text/plain') ?? '').replace(/[\r\n]+$/, '');
    if (!/[\t\n]/.test(text)) {
      return;
    }
    event.preventDefault();
    attempt(() => {
      if (this.table.rows.every(isBlank)) {
        return takePaste(this.kind, text);
      }
      const lines = text.split(/\r?\n/).map((line) => line.trimEnd().split('\t'));
      const places = this.shown.slice(this.shown.indexOf(at));
      if (lines.some((cells) => cells.length > places.length)) {
        throw new Error('The pasted cells have more columns than the table has from here on.');
      }
      lines.forEach((cells, i) => cells.forEach((cell, j) => this.write(row + i, places[j], cell)));
      this.edited();
      this.draw();
      return this.focus(row, at);
    });
  }

  /**
   * @param {number} row
   * @param {number} at
   */
  focus(row, at) {
    if (Math.floor(row / PAGE_ROWS) !== this.page) {
      this.page = Math.floor(row / PAGE_ROWS);
      this.draw();
    }
    const input = find(`#${this.kind} [data-cell="${row}:${at}"]`, HTMLInputElement);
    input.focus();
    input.select();
    return input;
  }

  drawTotals() {
    const rows = this.table.rows.filter((row) => !isBlank(row));
    const pieces = rows.reduce((sum, row) => sum + Number(row[1]), 0);
    const materials = new Set(rows.map((row) => row[3]?.toLowerCase().replace(/\s/g, ''))).size;
    find(`#${this.kind} .summary`).textContent = this.kind === 'stock' || rows.length === 0 ? '' : [
      counted(rows.length, 'row'), pieces > 0 && counted(pieces, 'piece'),
      materials > 1 && counted(materials, 'material')].filter(Boolean).join(' · ');
    this.drawPager();
  }

  drawPager() {
    const total = this.table.rows.length;
    const first = this.page * PAGE_ROWS;
    this.pager.replaceChildren();
    if (total >= PAGE_ROWS) {
      const goTo = make('input', {ariaLabel: 'Go to row', placeholder: 'Go to row', size: 8});
      /** @param {number} row */
      const open = (row) => this.focus(Math.max(0, Math.min(Math.floor(row) || 0, total)), 0);
      goTo.onchange = () => open(Number(goTo.value) - 1);
      /** @type {(text: string, row: number) => HTMLElement} */
      const turn = (text, row) => make('button',
        {className: 'quiet', disabled: row < 0 || row > total, onclick: () => open(row)}, text);
      this.pager.append(turn('‹ Back', first - PAGE_ROWS), make('span', {className: 'aside'},
        `${figure(first + 1)} to ${figure(Math.min(first + PAGE_ROWS, total + 1))}`),
      turn('Next ›', first + PAGE_ROWS), goTo);
    }
    if (this.shown.length < this.headers.length) {
      const onclick = () => {
        this.wide = true;
        this.draw();
        this.focus(first, ALWAYS_SHOWN);
      };
      this.pager.append(
        make('button', {className: 'quiet widen', onclick}, 'Ranges and priorities'));
    }
  }
}

export const grids = {order: new Grid('order'), stock: new Grid('stock')};
