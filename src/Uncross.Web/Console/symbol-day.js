import { el, panel } from './dom.js';
import * as format from './format.js';
import { table } from './table.js';

const FIGURES = [
  ['Price', 'figure'],
  ['Shares', 'figure'],
];

const tradeRow = (trade) => [
  trade.time.slice(0, 12),
  { text: String(trade.tradeId), className: 'quiet' },
  trade.busted ? { text: 'Busted', className: 'error' } : format.words(trade.kind),
  format.price(trade.price),
  format.count(trade.qty),
];

/** The tables of a symbol's day: its trades, its auctions and its notices. */
export function dayTables(session, symbol) {
  const trades = table('Trades', [['Time'], ['No.'], ['Kind'], ...FIGURES], 'No trades yet.', 'short');
  const auctions = table('Auctions', [['Time'], ['Auction'], ...FIGURES], 'No auction has run yet.', 'short');
  const notices = table('Notices', [['Time'], ['Notice', 'prose']], '', 'short');
  const noticesPanel = Object.assign(panel('Notices', notices.node), { hidden: true });

  function auctionRow(auction, date, number) {
    const href = session.may('operator') ? format.auctionPage(symbol, date, number) : undefined;
    return [
      auction.time.slice(0, 8),
      { text: format.words(auction.kind), href },
      format.price(auction.price),
      format.count(auction.qty),
    ];
  }

  function show(day) {
    trades.show(day.trades.map(tradeRow));
    auctions.show(day.auctions.map((auction, at) => auctionRow(auction, day.date, at + 1)).reverse());
    noticesPanel.hidden = day.notices.length === 0;
    notices.show(day.notices.map((notice) => [notice.time.slice(0, 8), notice.text]).reverse());
  }

  const node = el(
    'div',
    { className: 'grid halves' },
    panel('Trades', trades.node),
    el('div', { className: 'stack' }, panel('Auctions', auctions.node), noticesPanel),
  );
  return { node, show };
}
