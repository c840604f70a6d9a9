// Telling the user of a failure.
import {find} from './dom.js';
import {plain} from './wording.js';

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error */
export function showTrouble(error) {
  find('#trouble-text').textContent = plain(messageOf(error));
  find('#trouble').hidden = false;
}

export function hideTrouble() {
  find('#trouble').hidden = true;
}

/**
 * Runs what the user asked for, and shows why if it fails.
 * @param {() => unknown} action
 */
export async function attempt(action) {
  hideTrouble();
  document.body.classList.add('busy');
  try {
    await action();
  } catch (error) {
    showTrouble(error);
  } finally {
    document.body.classList.remove('busy');
  }
}
