import { newId } from './api.js';
import { el, panel } from './dom.js';
import { choice, field, form, input } from './form.js';
import * as format from './format.js';
import { results } from './results.js';

export const TIFS = {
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

/** In a sandbox, whom to act as. */
export function memberField(session, className) {
  const onchange = (event) => session.actAs(event.target.value.trim());
  const member = input('member', { value: session.member(), missing: 'Enter the member to trade for.', onchange });
  return field('Member', member, className);
}

export function ticket(session, symbol) {
  const answers = results(session);
  const number = (name, more) => input(name, { inputMode: 'decimal', ...more });
  const price = number('price', { missing: 'Enter a limit price, or choose the type Market.' });
  const kind = choice('kind', { limit: 'Limit', market: 'Market', late: 'Late limit' });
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
  function send({ kind: chosen, ...typed }, sender) {
    session.actAs(typed.member);
    const order = { type: 'order', symbol, id: `web-${newId(4)}`, ...typed, ...TERMS_OF_KIND[chosen] };
    answers.submit(order, { form: sender });
  }

  const node = panel(
    'Order ticket',
    form(
      'fields',
      send,
      // Enter in a field presses the first button. This one is disabled, so that a side is always chosen on purpose.
      el('button', { disabled: true, hidden: true }),
      field('Shares', number('qty', { missing: 'Enter a number of shares.', value: '100' })),
      field('Price', price),
      field('Type', kind),
      field('Time in force', tif),
      ...sessionFields,
      field('Stop', number('stop', { placeholder: 'None' })),
      field('Display', number('display', { placeholder: 'All' })),
      session.me.sandbox && memberField(session, 'wide'),
      el('button', { name: 'side', value: 'buy', className: 'buy' }, '▲ Buy'),
      el('button', { name: 'side', value: 'sell', className: 'sell' }, '▼ Sell'),
      el('button', { name: 'side', value: 'short', className: 'sell' }, '▼ Short'),
      el('button', { name: 'side', value: 'shortExempt', className: 'sell' }, '▼ Short exempt'),
    ),
    answers.node,
  );
  return { node, offerSessions };
}
