import { newId } from './api.js';
import { choice, el, field, panel } from './dom.js';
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
  kind.onchange = () => {
    price.disabled = kind.value === 'market';
  };

  // The fields go as typed: the node reads a price exactly, which a JavaScript number might not.
  function onsubmit(event) {
    event.preventDefault();
    const filled = [...new FormData(event.target, event.submitter)].filter(([, value]) => value.trim() !== '');
    const { kind: chosen, ...typed } = Object.fromEntries(filled);
    answers.submit({ type: 'order', symbol, id: `web-${newId(3)}`, ...typed, ...TERMS_OF_KIND[chosen] });
  }

  return panel(
    'Order ticket',
    el(
      'form',
      { className: 'fields', onsubmit },
      // Enter in a field presses the first button. This one is disabled, so that a side is always chosen on purpose.
      el('button', { disabled: true, hidden: true }),
      field('Shares', input('qty', { required: true, value: '100' })),
      field('Price', price),
      field('Type', kind),
      field('Time in force', choice('tif', TIFS)),
      field('Stop', input('stop', { placeholder: 'None' })),
      field('Display', input('display', { placeholder: 'All' })),
      session.me.sandbox && Object.assign(member, { className: 'wide' }),
      el('button', { name: 'side', value: 'buy', className: 'buy' }, '▲ Buy'),
      el('button', { name: 'side', value: 'sell', className: 'sell' }, '▼ Sell'),
    ),
    answers.node,
  );
}
