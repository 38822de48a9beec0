import { el, panel } from './dom.js';
import { choice, field, form, input } from './form.js';
import { results } from './results.js';

const AUCTIONS = { close: 'Close', open: 'Open', halt: 'Quote-only period' };

const SUSPENSIONS = {
  close: ['closing auction', 'It will not run today, and it cannot be brought back.'],
  open: ['opening auction', 'It will not run today, and it cannot be brought back.'],
  halt: ['quote-only period', 'Its auction will not run, and the symbol stays halted until it is resumed.'],
};

const action = (text, value, more) => el('button', { name: 'action', value, ...more }, text);

/** An operator's controls for one symbol. */
export function operatorPanel(session, symbol) {
  const answers = results(session);

  function changeStatus({ action: chosen, reason }, sender) {
    const commands = {
      halt: { type: 'halt', reason },
      resume: { type: 'resume' },
      startTest: { type: 'shortSaleTest', on: true },
      liftTest: { type: 'shortSaleTest', on: false },
    };
    const question = chosen === 'halt' && {
      title: `Halt ${symbol} for ${reason}?`,
      text: 'Trading stops at once, in its option series too, and the halt is published.',
      action: 'Halt trading',
    };
    answers.submit({ symbol, ...commands[chosen] }, { form: sender, question });
  }

  function changeAuction({ action: chosen, auction, to, force }, sender) {
    if (chosen === 'reschedule') {
      answers.submit({ type: 'reschedule', symbol, auction, to, force: force === 'true' }, { form: sender });
      return;
    }
    const [name, text] = SUSPENSIONS[auction];
    const question = { title: `Call off the ${name} of ${symbol}?`, text, action: 'Call it off' };
    answers.submit({ type: 'suspend', symbol, auction }, { form: sender, question });
  }

  return panel(
    'Operator',
    form(
      'fields',
      changeStatus,
      field('Reason', choice('reason', { volatility: 'Volatility', news: 'News' }), 'wide'),
      action('Halt', 'halt'),
      action('Resume', 'resume'),
      action('Start price test', 'startTest'),
      action('Lift price test', 'liftTest'),
    ),
    form(
      'fields',
      changeAuction,
      field('Auction', choice('auction', AUCTIONS)),
      field('New time', input('to', { placeholder: '16:05:00', missing: 'Enter the new time, such as 16:05:00.' })),
      field(
        'Run a quote-only period’s auction',
        choice('force', { false: 'If nothing holds it back', true: 'Whatever holds it back' }),
        'wide',
      ),
      action('Reschedule', 'reschedule'),
      action('Suspend', 'suspend', { formNoValidate: true, className: 'danger' }),
    ),
    answers.node,
  );
}
