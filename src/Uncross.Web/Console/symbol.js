import { ofSymbol } from './api.js';
import { priceChart } from './charts.js';
import { el, figures, panel, setText, table } from './dom.js';
import * as format from './format.js';
import { ladder } from './ladder.js';
import { operatorPanel } from './operator.js';
import { daySlider } from './slider.js';
import { ticket } from './ticket.js';

const LEVELS = 8;
const FIGURES = [
  ['Price', 'figure'],
  ['Shares', 'figure'],
];

export function symbolView(session, symbol) {
  const phase = el('span');
  const replaying = el('span', { className: 'badge replay', hidden: true });
  const priceTest = el('span', { className: 'badge price-test', hidden: true }, 'Short sale price test');
  const facts = figures();
  const marketClose = figures();
  const marketClosePanel = Object.assign(panel('Market Close', marketClose.node), { hidden: true });
  const orders = session.may('trader') ? ticket(session, symbol) : undefined;
  const coming = figures();
  const chart = priceChart();
  const depth = ladder();
  const slider = daySlider(session);
  const comingPanel = Object.assign(panel('Coming auction', coming.node), { className: 'panel coming', hidden: true });
  const trades = table('Trades', [['Time'], ['Kind'], ...FIGURES], 'No trades yet.', 'short');
  const auctions = table('Auctions', [['Time'], ['Auction'], ...FIGURES], 'No auction has run yet.', 'short');

  async function live() {
    const [status, book] = await Promise.all([ofSymbol(symbol, ''), ofSymbol(symbol, '/book', { levels: LEVELS })]);
    return { ...status, ...book };
  }

  async function refresh(clock) {
    const at = slider.chosen();
    const [status, day] = await Promise.all([
      at ? ofSymbol(symbol, '/replay', { date: clock.date, at, levels: LEVELS }) : live(),
      ofSymbol(symbol, '/chart', { date: clock.date, until: at }),
    ]);
    const { text, className } = format.phase(status);
    Object.assign(phase, { textContent: text, className });
    priceTest.hidden = !status.shortSaleTest;
    replaying.hidden = !at;
    setText(replaying, `Replayed from the journal at ${at}`);
    facts.show(factsOf(status, at ?? clock.time));
    comingPanel.hidden = !status.auctionUpdate;
    coming.show(status.auctionUpdate ? comingAuction(status) : []);
    marketClosePanel.hidden = !status.marketClose;
    marketClose.show(status.marketClose ? marketCloseFacts(status, at ?? clock.time) : []);
    orders?.offerSessions(format.sessionsAfter(status, clock.time));
    depth.show(status);
    slider.show(day.from, clock.time);
    chart.show(day, at ?? clock.time, clock.time);
    trades.show(day.trades.map(tradeRow));
    auctions.show(
      day.auctions.map((auction, number) => auctionRow(session, symbol, day.date, auction, number)).reverse(),
    );
  }

  const node = el(
    'div',
    null,
    el('div', { className: 'heading' }, el('h1', null, symbol), phase, priceTest, replaying),
    el(
      'div',
      { className: 'grid symbol' },
      el(
        'div',
        { className: 'stack' },
        el('div', { className: 'panel' }, facts.node),
        comingPanel,
        marketClosePanel,
        panel('Price and bands', chart.node, slider.node),
        el('div', { className: 'grid halves' }, panel('Trades', trades.node), panel('Auctions', auctions.node)),
      ),
      el(
        'div',
        { className: 'stack' },
        panel('Depth', depth.node),
        orders !== undefined && orders.node,
        session.may('operator') && operatorPanel(session, symbol),
      ),
    ),
  );
  return { node, refresh };
}

const factsOf = (status, now) => [
  ['Last', format.price(status.lastSale)],
  ['Change', format.change(status).text],
  ['NBBO', `${format.price(status.nbbo.bid)} × ${format.price(status.nbbo.ask)}`],
  ['Bands', format.range(status.bands)],
  ['Open', format.price(status.officialOpen)],
  ['Close', format.price(status.officialClose)],
  ['Volume', format.count(status.volume)],
  ['Next deadline in', format.countdown(status.nextDeadline, now)],
  ...(status.expiry ? [['Expiry', status.expiry]] : []),
];

const marketCloseFacts = (status, now) => [
  ['Sessions', status.marketClose.sessions.map(format.shortTime).join(', ')],
  ['Next session in', format.countdown(format.sessionsAfter(status, now)[0], now)],
  ['Matched', format.count(status.marketClose.matchedQty)],
];

function comingAuction({ auctionUpdate: update, collars, phase }) {
  const imbalance = update.buyQty - update.sellQty;
  const side = imbalance === 0 ? 'None' : `${imbalance > 0 ? '▲ Buy' : '▼ Sell'} ${format.count(Math.abs(imbalance))}`;
  return [
    ['Auction', format.words(update.kind)],
    ['Indicative price', format.price(update.indicativePrice)],
    ['Auction-only price', format.price(update.auctionOnlyPrice)],
    ['Reference price', format.price(update.referencePrice)],
    ['Paired', format.count(Math.min(update.buyQty, update.sellQty))],

    // In a quote-only period the venue publishes only the lesser side.
    phase !== 'quoteOnly' && ['Imbalance', side],
    collars && ['Collars', format.range(collars)],
  ].filter(Boolean);
}

const tradeRow = (trade) => [
  trade.time.slice(0, 12),
  format.words(trade.kind),
  format.price(trade.price),
  format.count(trade.qty),
];

function auctionRow(session, symbol, date, auction, number) {
  const href = session.may('operator') ? `#/auction/${encodeURIComponent(symbol)}/${date}/${number + 1}` : undefined;
  return [
    auction.time.slice(0, 8),
    { text: format.words(auction.kind), href },
    format.price(auction.price),
    format.count(auction.qty),
  ];
}
