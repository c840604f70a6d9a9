// A control for an option of the catalogue.
/** @import {OptionSpec, Options} from './types.js' */
import {make} from './dom.js';
import {labelOf, plain} from './wording.js';

/**
 * @param {OptionSpec} spec
 * @param {string} value
 */
function controlOf(spec, value) {
  if (spec.type === 'switch') {
    return make('input', {type: 'checkbox', checked: value === 'yes'});
  }
  if (spec.type === 'choice') {
    const unset = spec.name === 'unit' ? 'not named' : spec.default || spec.default_words;
    const select = make('select', {}, new Option(plain(unset), ''), ...spec.choices
      .filter((choice) => choice !== spec.default).map((choice) => new Option(choice)));
    select.value = value;
    return select;
  }
  return make('input', {
    value, autocomplete: 'off', placeholder: plain(spec.default || spec.default_words),
    inputMode: ['whole', 'real', 'percent'].includes(spec.type) ? 'decimal' : 'text',
  });
}

/**
 * An empty value is the option's default, and is left out of `options`.
 * @param {OptionSpec} spec
 * @param {Options} options
 * @param {{explained?: boolean, on: 'input' | 'change', then: () => void}} manner
 */
export function field(spec, options, {explained, on, then}) {
  const control = controlOf(spec, options[spec.name] ?? '');
  control.name = spec.name;
  control.addEventListener(on, () => {
    const typed = control.value.trim();
    const ticked = control instanceof HTMLInputElement && control.checked;
    const isReal = ['real', 'percent'].includes(spec.type) && !/^\d+,\d{3}$/.test(typed);
    options[spec.name] = spec.type === 'switch' ? (ticked ? 'yes' : '')
      : isReal ? typed.replace(',', '.') : typed;
    if (!options[spec.name]) {
      delete options[spec.name];
    }
    control.ariaInvalid = null;
    then();
  });
  const label = make('span', {}, labelOf(spec.name));
  const help = plain(spec.help);
  return make('label',
    {className: spec.type === 'switch' ? 'field tick' : 'field', title: explained ? '' : help},
    ...(spec.type === 'switch' ? [control, label] : [label, control]),
    ...(explained ? [make('small', {}, help)] : []));
}
