import { token } from './api.js';
import { el, panel } from './dom.js';
import { field } from './form.js';

function useToken(value) {
  token.set(value);
  location.reload();
}

export function signInView(wasRefused) {
  const input = el('input', { type: 'password', required: true, pattern: '\\s*[!-~]+\\s*', autocomplete: 'off' });
  const onsubmit = (event) => {
    event.preventDefault();
    useToken(input.value.trim());
  };
  const prompt = wasRefused
    ? el('p', { className: 'error', role: 'alert' }, 'No member has that token.')
    : el('p', null, 'This venue has members. Enter your token.');
  return panel(
    'Sign in',
    prompt,
    el('form', { className: 'row', onsubmit }, field('Token', input), el('button', null, 'Sign in')),
  );
}

export const whoIs = (me) =>
  me.sandbox
    ? [el('span', { className: 'badge' }, 'Sandbox')]
    : [
        el('span', { title: me.roles.join(', ') }, me.member),
        el('button', { onclick: () => useToken(undefined) }, 'Sign out'),
      ];
