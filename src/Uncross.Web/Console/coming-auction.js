import { ofSymbol } from './api.js';
import { el, figures, panel, setText } from './dom.js';
import * as format from './format.js';
import { ladder } from './ladder.js';
import { indicativeChart } from './price-charts.js';

const LEVELS_BEYOND = 3;

const sum = (levels) => levels.reduce((total, level) => total + level.qty, 0);
const buysAt = (price) => (level) => level.price === undefined || level.price >= price;
const sellsAt = (price) => (level) => level.price === undefined || level.price <= price;

/** The levels that reach the price, and a few of the next. */
const near = (levels, reaches) => levels.slice(0, levels.filter(reaches).length + LEVELS_BEYOND);

/** All the auction's orders, for an operator. Undefined if it has just run or been called off. */
export const allInterest = async (symbol, query) => (await ofSymbol(symbol, '/coming-auction', query)).auction;

function operatorFigures({ indicative, ifRunNow }) {
  const paired = indicative && Math.min(indicative.buyQty, indicative.sellQty);
  const now = `${format.count(ifRunNow.qty)} at ${format.price(ifRunNow.price)}`;
  return [
    ['Would trade at that price', indicative ? format.count(paired) : format.DASH],
    ['Imbalance at that price', indicative ? format.imbalance(indicative).text : format.DASH],
    ['If it were run now', ifRunNow.qty > 0 ? now : 'No trade'],
  ];
}

function memberFigures({ auctionUpdate: { indicativePrice }, bids, asks }) {
  if (indicativePrice === undefined) {
    return [];
  }
  const buys = sum(bids.filter(buysAt(indicativePrice)));
  const sells = sum(asks.filter(sellsAt(indicativePrice)));
  return [
    ['Would trade at that price', 'Not published'],
    ['Imbalance at that price', 'Not published'],
    buys + sells > 0 && ['Displayed at that price or better', `▲ ${format.count(buys)} ▼ ${format.count(sells)}`],
  ].filter(Boolean);
}

const publishedFigures = ({ auctionUpdate: update, collars, phase }) =>
  [
    collars && ['Collars', format.range(collars)],
    ['Reference price', format.price(update.referencePrice)],
    ['Paired at the reference', format.count(Math.min(update.buyQty, update.sellQty))],

    // In a quote-only period the venue publishes only the lesser side.
    ['Imbalance at the reference', phase === 'quoteOnly' ? 'Not published' : format.imbalance(update).text],
    ['Auction-only price', format.price(update.auctionOnlyPrice)],
  ].filter(Boolean);

const REFERENCE_NOTE = 'The figures at the reference price leave out the continuous book.';
const OPERATOR_NOTE = 'The shares at the indicative price count hidden and market orders, so only operators see them.';
const MEMBER_NOTE = 'Orders that wait for the auction are not displayed, so more may trade than these figures show.';

export function comingAuction() {
  const main = figures();
  const published = figures();
  const note = el('p', { className: 'note' });
  const chart = indicativeChart();
  const orders = ladder('All orders in the auction', 'No orders are waiting.');
  const ordersPart = el('div', null, el('h2', null, 'All its orders'), orders.node);
  const node = panel(
    'Coming auction',
    main.node,
    published.node,
    note,
    el('div', { className: 'beside' }, chart.node, ordersPart),
  );
  node.classList.add('coming');
  node.hidden = true;
  published.node.classList.add('minor');

  function show(status, interest, day, now) {
    const update = status.auctionUpdate;
    node.hidden = !update;
    if (!update) {
      return;
    }
    main.show([
      ['Auction', format.words(update.kind)],
      ['Indicative price', update.indicativePrice === undefined ? 'No match' : format.price(update.indicativePrice)],
      ...(interest ? operatorFigures(interest) : memberFigures(status)),
    ]);
    published.show(publishedFigures(status));
    setText(note, `${interest ? OPERATOR_NOTE : MEMBER_NOTE} ${REFERENCE_NOTE}`);
    ordersPart.hidden = !interest;
    if (interest) {
      const price = update.indicativePrice ?? update.referencePrice;
      orders.show(near(interest.buys, buysAt(price)), near(interest.sells, sellsAt(price)), price);
    }
    chart.show(day, now);
  }

  return { node, show };
}
