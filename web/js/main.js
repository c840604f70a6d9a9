// Starts the page, and takes in files from wherever they come.
/** @import {Kind} from './types.js' */
import {loadCatalogue} from './api.js';
import {download, find, say} from './dom.js';
import {agrees, isAsking} from './doubt.js';
import {openExample} from './examples.js';
import {grids} from './grid.js';
import {takeFile, takePaste} from './intake.js';
import {emptyJob, isJobFile, job, jobEvents, keepInBrowser, parseJob, replace} from './job.js';
import {startPaper} from './paper.js';
import {fileName, startPapers} from './papers.js';
import {showReading} from './reading.js';
import {abandon, plan, showOutcome, stop} from './search.js';
import {showSettings, startSettings} from './settings.js';
import {isBlank} from './tables.js';
import {attempt, hideTrouble, messageOf, showTrouble} from './trouble.js';

/** @type {Kind[]} */
const KINDS = ['order', 'stock'];

function showJob() {
  const begun = job.order.rows.length > 0 || job.order.edited;
  find('#welcome').hidden = begun;
  for (const part of ['#desk', '#title', '#new-job', '#save-job']) {
    find(part).hidden = !begun;
  }
  say('#refusal', '');
  for (const kind of KINDS) {
    showReading(kind);
    grids[kind].draw();
  }
  showSettings();
}

/** @param {string} question */
async function mayLeave(question) {
  const agreed = job.order.rows.every(isBlank) || await agrees(
    `${question} This one is lost unless you have saved it.`, 'Yes, close this job');
  if (agreed) {
    abandon();
  }
  return agreed;
}

/** The shop's stock and machine stay, since the next job is cut there too. */
async function newJob() {
  if (await mayLeave('Start a new job?')) {
    const options = {...job.options};
    delete options.title;
    replace({...emptyJob(), shop: job.shop, stock: job.stock, options});
  }
}

/**
 * @param {Kind} kind
 * @param {File} file a table of that kind, or a saved job
 */
async function openFile(kind, file) {
  if (!await isJobFile(file)) {
    await takeFile(kind, file);
    return;
  }
  const opened = parseJob(await file.text(), file.name);
  if (await mayLeave(`Open ${file.name}?`)) {
    replace(opened);
  }
}

function startFiles() {
  const chooser = find('#chooser', HTMLInputElement);
  /** @type {Kind} */
  let wanted = 'order';
  /** @type {[string, Kind][]} */
  const buttons = [['#open-job', 'order'], ['#welcome-file', 'order'], ['#order .load', 'order'],
    ['#stock .load', 'stock']];
  for (const [button, kind] of buttons) {
    find(button).onclick = () => {
      wanted = kind;
      chooser.click();
    };
  }
  chooser.onchange = () => {
    const [file] = chooser.files ?? [];
    chooser.value = '';
    attempt(() => file && openFile(wanted, file));
  };
}

function startDropAndPaste() {
  /** @param {Event} event */
  const kindAt = ({target}) => (
    target instanceof Element && target.closest('#stock') ? 'stock' : 'order');
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      document.body.classList.add('dragging');
    }
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    document.body.classList.remove('dragging');
    if (file) {
      event.preventDefault();
      attempt(() => isAsking() || openFile(kindAt(event), file));
    }
  });
  addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain');
    if (text && !(event.target instanceof HTMLInputElement) && !isAsking()) {
      attempt(() => takePaste(kindAt(event), text));
    }
  });
}

function startButtons() {
  find('#trouble-close').onclick = hideTrouble;
  find('#new-job').onclick = () => attempt(newJob);
  find('#save-job').onclick = () => download(fileName('.anlcp.json'), JSON.stringify(job));
  find('#example-saw').onclick = () => attempt(() => openExample('saw'));
  find('#example-mill').onclick = () => attempt(() => openExample('mill'));
  find('#welcome-type').onclick = () => {
    replace({order: {...job.order, edited: true}});
    grids.order.focus(0, 0);
  };
  find('#plan').onclick = plan;
  find('#stop').onclick = stop;
  addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !find('#desk').hidden
      && !isAsking()) {
      event.preventDefault();
      plan();
    }
  });
}

/** @param {unknown} error */
function cannotKeep(error) {
  showTrouble(`This browser cannot keep the job across a reload, so save it. ${messageOf(error)}`);
}

startButtons();
await attempt(async () => {
  await Promise.all([loadCatalogue(), keepInBrowser(cannotKeep).catch(cannotKeep)]);
  startFiles();
  startDropAndPaste();
  startSettings();
  startPaper();
  startPapers();
  jobEvents.addEventListener('replace', showJob);
  jobEvents.addEventListener('change', showOutcome);
  addEventListener('resize', showOutcome);
  showJob();
  showOutcome();
});
