import { el, heading, panel } from './dom.js';
import * as format from './format.js';
import { headlineFeed } from './headlines.js';
import { pager } from './pager.js';
import { table } from './table.js';

// Only one page of symbols is followed, so ten thousand cost little more than fifty.
const PAGE = 50;
const TRADES = 50;

const COLUMNS = [
  ['Symbol', 'name'],
  ['Listing', 'widest'],
  ['Phase', 'badges'],
  ['Today', 'optional'],
  ['Last', 'figure'],
  ['Change', 'figure roomy'],
  ['Bid', 'figure'],
  ['Offer', 'figure'],
  ['Bands', 'figure extra'],
  ['Indicative', 'figure optional'],
  ['Imbalance at reference', 'figure optional'],
  ['Volume', 'figure widest'],
  ['Next', 'figure next roomy'],
];

const TAPE_COLUMNS = [['Time'], ['Symbol', 'name'], ['Price', 'figure'], ['Shares', 'figure'], ['Kind', 'optional']];

const listing = (status) => (status.listing === 'own' ? 'Uncross' : status.listing);

function trend(status) {
  const label = `From ${format.price(status.trend[0])} to ${format.price(status.trend.at(-1))} today`;
  return status.trend.length > 1 && { prices: status.trend, label, className: format.change(status).className };
}

function imbalance({ auctionUpdate, phase }) {
  if (!auctionUpdate) {
    return format.DASH;
  }
  return phase === 'quoteOnly' ? { text: 'Not published', className: 'quiet' } : format.imbalance(auctionUpdate);
}

function next(status, clock) {
  const due = format.next(status, clock.time);
  return due ? [{ text: `${due.what} in`, className: 'quiet' }, ` ${due.wait}`] : format.DASH;
}

const row = (status, clock) => [
  format.symbolLink(status.symbol),
  { text: status.underlying ? `Option on ${status.underlying}` : listing(status), className: 'quiet' },
  format.badges(status),
  trend(status),
  format.price(status.lastSale),
  format.change(status),
  format.price(status.nbbo.bid),
  format.price(status.nbbo.ask),
  format.range(status.bands),
  format.price(status.auctionUpdate?.indicativePrice),
  imbalance(status),
  format.count(status.volume),
  next(status, clock),
];

const MARKS = { buy: '▲ ', sell: '▼ ' };

const tapeRow = (trade) => [
  trade.time.slice(0, 8),
  format.symbolLink(trade.symbol),
  { text: (MARKS[trade.aggressor] ?? '') + format.price(trade.price), className: trade.aggressor },
  format.count(trade.qty),
  { text: format.words(trade.kind), className: 'quiet' },
];

export function marketView(session) {
  const pages = pager(PAGE, session.reconnect);
  const search = el('input', {
    type: 'search',
    placeholder: 'Find a symbol',
    'aria-label': 'Find a symbol',
    oninput: () => pages.turnTo(0),
  });
  const symbols = table(
    'Symbols',
    COLUMNS,
    'No symbols are listed yet. Start the node with --symbols, or list one as an operator.',
    'market',
  );
  const feed = headlineFeed(session);
  const tape = table('Last trades', TAPE_COLUMNS, 'Nothing has traded yet today.', 'feed');

  function show(live, changes) {
    const prefix = search.value.trim();
    symbols.show(
      live.page.symbols.map((symbol) => row(live.statuses.get(symbol), live.clock)),
      prefix ? `No symbol starts with “${prefix}”.` : undefined,
    );
    if (changes.has('page')) {
      pages.show(live.page.total);
    }
    if (changes.has('headlines')) {
      feed.show(live);
    }
    if (changes.has('trades')) {
      tape.show(live.trades.map(tapeRow));
    }
  }

  const node = el(
    'div',
    null,
    heading('Market', el('div', { className: 'row end' }, pages.node, search)),
    el('div', { className: 'panel lead' }, symbols.node),
    el('div', { className: 'grid news' }, panel('Halts, auctions and notices', feed.node), panel('Tape', tape.node)),
  );
  return { node, show, query: () => ({ ...pages.query(), prefix: search.value.trim(), trades: TRADES }) };
}
