import { choice, el, field, panel } from './dom.js';
import { results } from './results.js';

export function operatorPanel(session, symbol) {
  const answers = results(session);
  const reason = choice('reason', { volatility: 'Volatility', news: 'News' });
  const auction = choice('auction', { close: 'Close', open: 'Open', halt: 'Quote-only period' });
  const to = el('input', { placeholder: '16:05:00', autocomplete: 'off' });
  const force = choice('force', { false: 'If nothing holds it back', true: 'Whatever holds it back' });
  const button = (text, command) => el('button', { onclick: () => answers.submit({ symbol, ...command() }) }, text);
  const wide = (node) => Object.assign(node, { className: 'wide' });

  return panel(
    'Operator',
    el(
      'div',
      { className: 'fields' },
      wide(field('Reason', reason)),
      button('Halt', () => ({ type: 'halt', reason: reason.value })),
      button('Resume', () => ({ type: 'resume' })),
      button('Start price test', () => ({ type: 'shortSaleTest', on: true })),
      button('Lift price test', () => ({ type: 'shortSaleTest', on: false })),
      field('Auction', auction),
      field('New time', to),
      wide(field('Run a quote-only period’s auction', force)),
      button('Reschedule', () => ({
        type: 'reschedule',
        auction: auction.value,
        to: to.value,
        force: force.value === 'true',
      })),
      button('Suspend', () => ({ type: 'suspend', auction: auction.value })),
    ),
    answers.node,
  );
}
