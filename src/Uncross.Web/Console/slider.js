import { el, setText } from './dom.js';
import { clockTime, seconds } from './format.js';

/** Picks a second of a day. At its far end, `chosen` gives nothing: that is now, or the end of an earlier day. */
export function daySlider(first, onChoose, onLive) {
  let chosen = first;
  const oninput = () => choose(input.value === input.max ? undefined : clockTime(input.value));
  const input = el('input', { type: 'range', step: 1, 'aria-label': 'Time of day', oninput });
  const label = el('output');
  const toLive = el('button', { disabled: true, onclick: onLive }, 'Live');

  function choose(time) {
    chosen = time;
    onChoose();
  }

  function show(from, end, isPast) {
    input.min = Math.ceil(seconds(from ?? end));
    input.max = Math.max(input.min, Math.floor(seconds(end)));
    input.value = chosen ? Math.floor(seconds(chosen)) : input.max;
    input.ariaValueText = isPast ? (chosen ?? end) : 'Live';
    toLive.disabled = !isPast;
    setText(label, (chosen ?? end).slice(0, 8));
  }

  return { node: el('div', { className: 'slider' }, input, label, toLive), show, choose, chosen: () => chosen };
}
