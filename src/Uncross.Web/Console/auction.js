import { ofSymbol } from './api.js';
import { curvesChart } from './charts.js';
import { el, figures, panel, table } from './dom.js';
import * as format from './format.js';

const ORDER_COLUMNS = [['Side'], ['Order'], ['Price', 'figure'], ['Shares', 'figure']];

const side = (name) => (name === 'buy' ? { text: '▲ Buy', className: 'buy' } : { text: '▼ Sell', className: 'sell' });
const some = (title, shown, all) =>
  shown < all ? `${title}: the first ${format.count(shown)} of ${format.count(all)}` : title;
const orderRow = (order) => [
  side(order.side),
  `${order.member} / ${order.id}`,
  order.price === 'market' ? 'Market' : format.price(order.price),
  format.count(order.qty),
];
const fillRow = (fill) => [
  `${fill.buyMember} / ${fill.buyId}`,
  `${fill.sellMember} / ${fill.sellId}`,
  format.count(fill.qty),
];

export function auctionView(symbol, date, number) {
  const node = el('div', null, el('p', { className: 'state' }, 'Asking the journal…'));
  let isShown = false;

  async function refresh() {
    if (!isShown) {
      const auction = await ofSymbol(symbol, `/auctions/${number}`, { date });
      const curves = curvesChart();
      node.replaceChildren(...page(auction, curves.node));
      curves.show(auction);
      isShown = true;
    }
  }

  return { node, refresh };
}

function page(auction, curves) {
  const facts = figures();
  facts.show([
    ['Price', format.price(auction.price)],
    ['Shares', format.count(auction.qty)],
    ['Time', `${auction.date} ${auction.time}`],
    ['Range', auction.range ? format.range(auction.range) : 'None'],
    ['Tie breaker', format.price(auction.tieBreaker)],
  ]);
  const orders = table('Eligible orders', ORDER_COLUMNS, 'There were no eligible orders.', 'short');
  orders.show(auction.orders.map(orderRow));
  const fills = table('Fills', [['Buyer'], ['Seller'], ['Shares', 'figure']], 'Nothing traded.', 'short');
  fills.show(auction.fills.map(fillRow));
  const steps = auction.steps.map((step) =>
    el(
      'li',
      null,
      el('span', { className: 'quiet' }, `Rule ${step.rule}`),
      el(
        'span',
        { className: step.name === 'result' ? 'result' : '' },
        step.time === auction.time ? step.text : `${step.time}: ${step.text}`,
      ),
    ),
  );

  return [
    el(
      'div',
      { className: 'heading' },
      el(
        'h1',
        null,
        el('a', { href: format.symbolPage(auction.symbol) }, auction.symbol),
        ` · ${format.words(auction.kind)} auction`,
      ),
    ),
    el('div', { className: 'panel lead' }, facts.node),
    el(
      'div',
      { className: 'grid halves' },
      panel('Supply and demand', curves),
      panel('Why this price', el('ol', { className: 'steps' }, ...steps)),
      panel(some('Eligible orders, in priority', auction.orders.length, auction.orderCount), orders.node),
      panel(some('Fills', auction.fills.length, auction.fillCount), fills.node),
    ),
  ];
}
