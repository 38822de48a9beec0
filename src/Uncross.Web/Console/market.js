import { getWithHeaders } from './api.js';
import { el, setText, table } from './dom.js';
import * as format from './format.js';

// Only one page of symbols is asked how it stands, so ten thousand cost no more than fifty.
const PAGE = 50;

const COLUMNS = [
  ['Symbol'],
  ['Listing', 'optional'],
  ['Phase'],
  ['Shorts', 'optional'],
  ['Last', 'figure'],
  ['Change', 'figure optional'],
  ['Bid', 'figure optional'],
  ['Offer', 'figure optional'],
  ['Bands', 'figure optional'],
  ['Indicative', 'figure optional'],
  ['Volume', 'figure optional'],
  ['Next in', 'figure'],
];

const listing = (status) => (status.listing === 'own' ? 'Uncross' : status.listing);

const row = (status, clock) => [
  { text: status.symbol, href: format.symbolPage(status.symbol) },
  { text: status.underlying ? `Option on ${status.underlying}` : listing(status), className: 'quiet' },
  format.phase(status),
  status.shortSaleTest ? 'Price test' : '',
  format.price(status.lastSale),
  format.change(status),
  format.price(status.nbbo.bid),
  format.price(status.nbbo.ask),
  format.range(status.bands),
  format.price(status.auctionUpdate?.indicativePrice),
  format.count(status.volume),
  format.countdown(status.nextDeadline, clock.time),
];

export function marketView(session) {
  let offset = 0;
  const turnTo = (first) => {
    offset = Math.max(0, first);
    session.wake();
  };
  const search = el('input', {
    type: 'search',
    placeholder: 'Find a symbol',
    'aria-label': 'Find a symbol',
    oninput: () => turnTo(0),
  });
  const back = el('button', { onclick: () => turnTo(offset - PAGE) }, 'Previous');
  const forward = el('button', { onclick: () => turnTo(offset + PAGE) }, 'Next');
  const shown = el('span', { className: 'quiet' });
  const symbols = table(
    'Symbols',
    COLUMNS,
    'No symbols are listed yet. Start the node with --symbols, or send a list command.',
    'market',
  );

  async function refresh(clock) {
    const prefix = search.value.trim();
    const { body, headers } = await getWithHeaders('symbols', { status: true, prefix, offset, limit: PAGE });
    const total = Number(headers.get('X-Total-Count'));
    symbols.show(
      body.map((status) => row(status, clock)),
      prefix ? `No symbol starts with “${prefix}”.` : undefined,
    );
    setText(
      shown,
      total > PAGE ? `${format.count(offset + 1)}–${format.count(offset + body.length)} of ${format.count(total)}` : '',
    );
    Object.assign(back, { hidden: total <= PAGE, disabled: offset === 0 });
    Object.assign(forward, { hidden: total <= PAGE, disabled: offset + PAGE >= total });
  }

  back.hidden = forward.hidden = true;
  const paging = el('div', { className: 'row end' }, search, back, forward);
  const heading = el('div', { className: 'heading' }, el('h1', null, 'Market'), shown, paging);
  return { node: el('div', null, heading, el('div', { className: 'panel' }, symbols.node)), refresh };
}
