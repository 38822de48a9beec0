import { post } from './api.js';
import { confirmed } from './confirm.js';
import { el, setText } from './dom.js';
import { clearErrors, form, input, showRefusal } from './form.js';

const SPEEDS = [0, 1, 10, 60, 600];
const speedName = (speed) => (speed === 0 ? 'Stopped' : `${speed}×`);

/** The venue's time and, for an operator of a simulated clock, the means to move it. */
export function clockBar(session) {
  const time = el('time');
  const date = el('span', { className: 'quiet' });
  const target = input('time', {
    className: 'time-field',
    placeholder: '15:59:50',
    title: 'A time, or a later day’s date and a time, such as 2017-12-04 09:00',
    missing: 'Enter a time, such as 15:59:50.',
    'aria-label': 'Time to move the clock to',
  });
  const other = el('option', { hidden: true });
  const speed = el(
    'select',
    { 'aria-label': 'Clock speed', onchange: () => set({ speed: Number(speed.value) }) },
    ...SPEEDS.map((value) => el('option', { value }, speedName(value))),
    other,
  );
  const controls = form('', move, speed, el('div', { className: 'field' }, target), el('button', null, 'Move clock'));
  controls.hidden = true;

  // Its error floats over the page, so it goes when the user turns to something else.
  addEventListener('pointerdown', () => clearErrors(controls));

  async function set(change) {
    try {
      await post('clock', change);
      target.value = '';
    } catch (error) {
      showRefusal(controls, error, 'time');
    }
  }

  async function move({ time: typed }) {
    const [, day, timeOfDay] = /^(?:(\d+-\d+-\d+)[\sT]+)?(.*)$/.exec(typed);
    const question = {
      title: `Move the clock to ${typed}?`,
      text: 'Everything that is due by then will run, and the clock cannot go back.',
      action: 'Move it',
    };
    if (await confirmed(question)) {
      await set({ date: day, time: timeOfDay });
    }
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

  return { node: el('div', { className: 'clock' }, time, date, controls), show };
}
