// Asking the user to settle a doubt.
/** @import {Choice, Doubt} from './types.js' */
import {find, make} from './dom.js';
import {plain} from './wording.js';

/**
 * A choice with no value needs one typed.
 * @param {Choice} choice
 * @param {(choice: Choice) => void} settle
 */
function control(choice, settle) {
  if (choice.value) {
    return make('button', {onclick: () => settle(choice)}, plain(choice.text));
  }
  const input = make('input', {required: true});
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    settle({...choice, value: input.value});
  };
  return make('form', {onsubmit},
    make('label', {}, choice.text, input), make('button', {}, 'Use it'));
}

/**
 * @param {Doubt} doubt
 * @param {string} about
 * @returns {Promise<Choice | undefined>} nothing if the user cancels
 */
export function ask(doubt, about) {
  const dialog = find('#doubt', HTMLDialogElement);
  return new Promise((resolve) => {
    /** @type {Choice | undefined} */
    let chosen;
    /** @param {Choice} [choice] */
    const settle = (choice) => {
      chosen = choice;
      dialog.close();
    };
    find('#doubt-about').textContent = about;
    find('#doubt-question').textContent = plain(doubt.question);
    find('#doubt-choices').replaceChildren(...doubt.choices.map((one) => control(one, settle)));
    find('#doubt-cancel').onclick = () => settle();
    dialog.onclose = () => resolve(chosen);
    dialog.showModal();
  });
}

export function isAsking() {
  return find('#doubt', HTMLDialogElement).open;
}

/**
 * Whether the user agrees to something that loses work.
 * @param {string} question
 * @param {string} yes
 */
export async function agrees(question, yes) {
  return Boolean(await ask({question, choices: [{text: yes, option: '', value: 'yes'}]}, ''));
}
