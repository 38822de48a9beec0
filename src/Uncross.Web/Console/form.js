import { el } from './dom.js';
import { sentence, words } from './format.js';

let errorCount = 0;

/** A text field. If it must be filled, `missing` is what to say when it is not. */
export function input(name, { missing, ...more } = {}) {
  const node = el('input', { name, autocomplete: 'off', ...more });
  if (missing) {
    node.ariaRequired = 'true';
    node.dataset.missing = missing;
  }
  return node;
}

export const choice = (name, options) =>
  el('select', { name }, ...Object.entries(options).map(([value, text]) => el('option', { value }, text)));

export const field = (text, control, className = '') =>
  el('div', { className: `field ${className}` }, el('label', null, text, control));

/**
 * A form whose errors go away as soon as it is changed or sent again. `onSubmit` gets the fields that are filled, as
 * typed, and the form. A button with `formNoValidate` does not need the required fields.
 */
export function form(className, onSubmit, ...children) {
  const node = el('form', { className, noValidate: true, onsubmit }, ...children);
  node.addEventListener('input', () => clearErrors(node));
  node.addEventListener('keydown', (event) => event.key === 'Escape' && clearErrors(node));

  function onsubmit(event) {
    event.preventDefault();
    clearErrors(node);
    const required = event.submitter?.formNoValidate ? [] : [...node.querySelectorAll('[data-missing]:enabled')];
    const empty = required.filter((control) => control.value.trim() === '');
    if (empty.length > 0) {
      empty.forEach((control) => showError(node, control.name, control.dataset.missing));
      empty[0].focus();
      return;
    }
    const typed = [...new FormData(node, event.submitter)].map(([name, value]) => [name, value.trim()]);
    onSubmit(Object.fromEntries(typed.filter(([, value]) => value !== '')), node);
  }

  return node;
}

export function clearErrors(holder) {
  holder.querySelectorAll('.field-error').forEach((error) => error.remove());
  for (const control of holder.querySelectorAll('[aria-invalid]')) {
    control.removeAttribute('aria-invalid');
    control.removeAttribute('aria-describedby');
  }
}

/** Puts an error under the field of that name, or at the end of the holder if it shows no such field. */
export function showError(holder, name, text) {
  errorCount += 1;
  const error = el('p', { className: 'field-error', role: 'alert', id: `error-${errorCount}` }, text);
  const control = [...holder.querySelectorAll('.field :enabled')].find((each) => each.name === name);
  control?.setAttribute('aria-invalid', 'true');
  control?.setAttribute('aria-describedby', error.id);
  if (!control) {
    const onclick = () => error.remove();
    error.append(el('button', { type: 'button', className: 'dismiss', 'aria-label': 'Dismiss', onclick }));
  }
  (control?.closest('.field') ?? holder).append(error);
}

/** A cause may name a field as programs do, such as `previousClose`. What it quotes is the user's own text. */
const inWords = (cause) =>
  sentence(cause.replace(/'.*'|\b[a-z]+[A-Z]\w*/g, (name) => (name[0] === "'" ? name : words(name).toLowerCase())));

/** Shows the node's refusal of a request. If `onlyField` is given, it is about that field whatever it names. */
export function showRefusal(holder, error, onlyField) {
  if (error.fields.length === 0) {
    showError(holder, onlyField, error.message);
  }
  for (const { field: name, cause } of error.fields) {
    showError(holder, onlyField ?? name, cause === 'missing' ? 'Fill this in.' : inWords(cause));
  }
}
