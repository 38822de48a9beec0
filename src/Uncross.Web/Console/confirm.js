import { el } from './dom.js';

/** Asks before something that cannot be undone, and resolves to the answer. Enter and Escape both go back. */
export function confirmed({ title, text, action }) {
  const dialog = el(
    'dialog',
    { 'aria-label': title },
    el('h2', null, title),
    el('p', null, text),
    el(
      'div',
      { className: 'row' },
      el('button', { autofocus: true, onclick: () => dialog.close() }, 'Go back'),
      el('button', { className: 'danger', onclick: () => dialog.close('yes') }, action),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}
