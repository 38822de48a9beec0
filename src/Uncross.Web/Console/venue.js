import { ofSymbol } from './api.js';
import { el, heading, panel } from './dom.js';
import { choice, field, form, input, showRefusal } from './form.js';
import * as format from './format.js';
import { onHeartbeat } from './live.js';
import { membersPanel } from './members.js';
import { results } from './results.js';

const symbolField = (className) => field('Symbol', input('symbol', { missing: 'Enter a symbol.' }), className);
const submit = (text, className = '') => el('button', { className: `wide ${className}` }, text);

/** A panel with one form. `describe` turns the form's values into a command, and the options for sending it. */
function commandPanel(session, title, describe, ...children) {
  const answers = results(session);

  function send(values, sender) {
    const { command, ...options } = describe(values);
    answers.submit(command, { form: sender, ...options });
  }

  return panel(title, form('fields', send, ...children), answers.node);
}

function breaker({ level }) {
  const symbols = (events) => new Set(events.filter((event) => event.type === 'phase').map((event) => event.symbol));
  const halted = (events) => format.plural(symbols(events).size, 'symbol');
  const length = level === '3' ? 'for the rest of the day' : 'and reopens by auction';
  return {
    command: { type: 'breaker', level },
    question: {
      title: `Trip the level ${level} breaker?`,
      text: `Every symbol halts at once, ${length}. Each level can be tripped only once a day.`,
      action: 'Halt the market',
    },
    summary: (events) => `Tripped the level ${level} breaker, and halted ${halted(events)}.`,
  };
}

const review = ({ symbol, tradeId }) => ({
  command: { type: 'review', symbol, tradeId },
  question: {
    title: `Review trade ${tradeId} of ${symbol}?`,
    text: 'If it was clearly erroneous it is busted for good, and its shares do not go back to the orders.',
    action: 'Review it',
  },
});

const listing = (values) => ({
  command: { type: 'list', ...values },
  question: {
    title: `List ${values.symbol}?`,
    text: 'A listing cannot be changed or taken back.',
    action: 'List it',
  },
  summary: () => `Listed ${values.symbol}.`,
});

/** The fields of a listing. Those of another kind are disabled, which leaves them out of the command. */
function listingFields() {
  const kind = choice('kind', { stock: 'Stock', etp: 'ETP', option: 'Option series' });
  const ofEquity = [
    field('Previous close', input('previousClose', { inputMode: 'decimal' })),
    field('Or issue price', input('issuePrice', { inputMode: 'decimal' })),
    field('Listing market', input('listing', { placeholder: 'Uncross' })),
    field('Price bands', choice('tier', { 1: 'Tier 1', 2: 'Tier 2', '': 'None' })),
  ];
  const ofOption = [
    field('Underlying', input('underlying', { missing: 'Enter the underlying’s symbol.' })),
    field('Expiry', input('expiry', { type: 'date' })),
  ];

  function showKind() {
    for (const each of [...ofEquity, ...ofOption]) {
      each.hidden = ofOption.includes(each) !== (kind.value === 'option');
      each.querySelector('[name]').disabled = each.hidden;
    }
  }

  kind.onchange = showKind;
  showKind();
  return [symbolField(), field('Kind', kind), ...ofEquity, ...ofOption];
}

function earlierDays() {
  const days = el('div', { className: 'chips' });

  async function find({ symbol }, sender) {
    days.replaceChildren();
    try {
      const dates = (await ofSymbol(symbol, '/days')).reverse();
      days.replaceChildren(...dates.map((date) => el('a', { href: format.symbolPage(symbol, date) }, date)));
    } catch (error) {
      showRefusal(sender, error, 'symbol');
    }
  }

  return panel('Earlier days', form('fields', find, symbolField('wide'), submit('Find its days')), days);
}

/** An operator's controls for the whole venue. */
export function venueView(session) {
  const members = membersPanel(session);
  const level = choice('level', { 1: 'Level 1', 2: 'Level 2', 3: 'Level 3: ends the day' });
  const tradeId = input('tradeId', { inputMode: 'numeric', missing: 'Enter its number from the symbol’s trades.' });
  const cards = [
    commandPanel(session, 'Circuit breaker', breaker, field('Level', level, 'wide'), submit('Trip breaker', 'danger')),
    commandPanel(session, 'Review a trade', review, symbolField(), field('Trade number', tradeId), submit('Review')),
    commandPanel(session, 'List a symbol', listing, ...listingFields(), submit('List')),
    earlierDays(),
  ];
  members.node.classList.add('lead');
  const node = el('div', null, heading('Operator'), members.node, el('div', { className: 'grid cards' }, ...cards));
  return { node, show: onHeartbeat(members.refresh) };
}
