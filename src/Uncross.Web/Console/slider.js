import { el, setText } from './dom.js';
import { clockTime, seconds } from './format.js';

/** Picks a second of the day so far. At its far end it follows the clock. */
export function daySlider(session) {
  let chosen;
  const oninput = () => choose(input.value === input.max ? undefined : clockTime(input.value));
  const input = el('input', { type: 'range', step: 1, 'aria-label': 'Time of day', oninput });
  const label = el('output');
  const toLive = el('button', { disabled: true, onclick: () => choose(undefined) }, 'Live');

  function choose(time) {
    chosen = time;
    toLive.disabled = !time;
    session.wake();
  }

  function show(from, now) {
    input.min = Math.ceil(seconds(from ?? now));
    input.max = Math.max(input.min, Math.floor(seconds(now)));
    input.value = chosen ? seconds(chosen) : input.max;
    input.ariaValueText = chosen ?? 'Live';
    setText(label, chosen ?? now.slice(0, 8));
  }

  return { node: el('div', { className: 'slider' }, input, label, toLive), show, chosen: () => chosen };
}
