import { post } from './api.js';
import { el, setText } from './dom.js';

const SPEEDS = [0, 1, 10, 60, 600];
const speedName = (speed) => (speed === 0 ? 'Stopped' : `${speed}×`);

/** The venue's time and, for an operator of a simulated clock, the means to move it. */
export function clockBar(session) {
  const time = el('time');
  const date = el('span', { className: 'quiet' });
  const refusal = el('span', { className: 'error', role: 'alert' });
  const target = el('input', {
    className: 'time-field',
    placeholder: '15:59:50',
    required: true,
    'aria-label': 'Time to move the clock to',
  });
  const other = el('option', { hidden: true });
  const speed = el(
    'select',
    { 'aria-label': 'Clock speed', onchange: () => set({ speed: Number(speed.value) }) },
    ...SPEEDS.map((value) => el('option', { value }, speedName(value))),
    other,
  );
  const controls = el('form', { hidden: true, onsubmit: move }, speed, target, el('button', null, 'Move clock'));

  async function set(change) {
    setText(refusal, '');
    await post('clock', change).catch((error) => setText(refusal, error.message));
    session.wake();
  }

  function move(event) {
    event.preventDefault();
    set({ time: target.value });
    target.value = '';
  }

  function show(clock) {
    setText(time, clock.time.slice(0, 8));
    setText(date, `${clock.date} ET${clock.mode === 'live' ? '' : ', simulated'}`);
    controls.hidden = clock.mode === 'live' || !session.may('operator');
    if (document.activeElement !== speed) {
      Object.assign(other, { value: clock.speed, textContent: speedName(clock.speed) });
      speed.value = clock.speed;
    }
  }

  return { node: el('div', { className: 'clock' }, time, date, controls, refusal), show };
}
