import { newId } from './api.js';
import { choice, el, field, panel } from './dom.js';
import * as format from './format.js';
import { results } from './results.js';

const TIFS = {
  day: 'Day',
  ioc: 'Immediate or cancel',
  fok: 'Fill or kill',
  rho: 'Regular hours only',
  gtx: 'To 20:00',
  gtc: 'Until cancelled',
  open: 'At the open',
  close: 'At the close',
};
const TERMS_OF_KIND = { market: { price: 'market' }, late: { late: true } };

export function ticket(session, symbol) {
  const answers = results(session);
  const input = (name, more) => el('input', { name, inputMode: 'decimal', autocomplete: 'off', ...more });
  const price = input('price', { required: true });
  const kind = choice('kind', { limit: 'Limit', market: 'Market', late: 'Late limit' });
  const member = field('Member', el('input', { name: 'member', value: 'FIRM1', required: true }));
  const tif = choice('tif', TIFS);
  const sessions = [choice('firstSession', {}), choice('lastSession', {})];
  const sessionFields = [field('First session', sessions[0]), field('Last session', sessions[1])];
  let offered = [];
  tif.onchange = showSessions;
  showSessions();
  kind.onchange = () => {
    price.disabled = kind.value === 'market';
  };

  // A disabled field is left out of the order.
  function showSessions() {
    const isChoice = tif.value === 'close' && offered.length > 1;
    sessions.forEach((select) => (select.disabled = !isChoice));
    sessionFields.forEach((label) => (label.hidden = !isChoice));
  }

  /** Lets a Market Close order choose among the sessions that are still to come. */
  function offerSessions(times) {
    if (times.join() === offered.join()) {
      return;
    }
    offered = times;
    for (const select of sessions) {
      const chosen = times.includes(select.value) ? select.value : '';
      const options = times.map((value) => el('option', { value }, format.shortTime(value)));
      select.replaceChildren(el('option', { value: '' }, 'Not given'), ...options);
      select.value = chosen;
    }
    showSessions();
  }

  // The fields go as typed: the node reads a price exactly, which a JavaScript number might not.
  function onsubmit(event) {
    event.preventDefault();
    const filled = [...new FormData(event.target, event.submitter)].filter(([, value]) => value.trim() !== '');
    const { kind: chosen, ...typed } = Object.fromEntries(filled);
    answers.submit({ type: 'order', symbol, id: `web-${newId(3)}`, ...typed, ...TERMS_OF_KIND[chosen] });
  }

  const node = panel(
    'Order ticket',
    el(
      'form',
      { className: 'fields', onsubmit },
      // Enter in a field presses the first button. This one is disabled, so that a side is always chosen on purpose.
      el('button', { disabled: true, hidden: true }),
      field('Shares', input('qty', { required: true, value: '100' })),
      field('Price', price),
      field('Type', kind),
      field('Time in force', tif),
      ...sessionFields,
      field('Stop', input('stop', { placeholder: 'None' })),
      field('Display', input('display', { placeholder: 'All' })),
      session.me.sandbox && Object.assign(member, { className: 'wide' }),
      el('button', { name: 'side', value: 'buy', className: 'buy' }, '▲ Buy'),
      el('button', { name: 'side', value: 'sell', className: 'sell' }, '▼ Sell'),
      el('button', { name: 'side', value: 'short', className: 'sell' }, '▼ Short'),
      el('button', { name: 'side', value: 'shortExempt', className: 'sell' }, '▼ Short exempt'),
    ),
    answers.node,
  );
  return { node, offerSessions };
}
