import { ofSymbol } from './api.js';
import { curvesChart } from './curves-chart.js';
import { el, figures, heading, panel, setText } from './dom.js';
import { clearErrors, showRefusal } from './form.js';
import * as format from './format.js';
import { table } from './table.js';

const ORDER_COLUMNS = [['Order', 'prose'], ['Price', 'figure'], ['Shares', 'figure'], ['What if', 'figure']];
const FILL_COLUMNS = [['Buyer', 'prose'], ['Seller', 'prose'], ['Shares', 'figure']];

const nameOf = (order) => `${order.member} / ${order.id}`;
const some = (shown, all) => (shown < all ? `These are the first ${format.count(shown)} of ${format.count(all)}.` : '');
const note = (text) => el('p', { className: 'note' }, text);

const fillRow = (fill) => [
  `${fill.buyMember} / ${fill.buyId}`,
  `${fill.sellMember} / ${fill.sellId}`,
  format.count(fill.qty),
];

const stepItem = (step, time) =>
  el(
    'li',
    null,
    el('span', { className: 'quiet' }, `Rule ${step.rule}`),
    el(
      'span',
      { className: step.name === 'result' ? 'result' : '' },
      step.time === time ? step.text : `${step.time}: ${step.text}`,
    ),
  );

function outcome(auction) {
  if (auction?.outcome !== 'ran') {
    return 'It would not have run then';
  }
  return auction.qty > 0 ? `${format.count(auction.qty)} at ${format.price(auction.price)}` : 'No trade';
}

function priceMove(real, trial) {
  if (real.price === undefined || trial?.price === undefined) {
    return format.DASH;
  }
  const move = real.price - trial.price;
  return move === 0 ? 'Not at all' : `${move > 0 ? '▲ Up' : '▼ Down'} ${format.price(Math.abs(move))}`;
}

/** The curves, the reasoning and the fills, of the real auction or of one without an order. */
function workings() {
  const curves = curvesChart();
  const steps = el('ol', { className: 'steps' });
  const fills = table('Fills', FILL_COLUMNS, 'Nothing traded.', 'short');
  const fillCount = note('');

  function show(auction) {
    curves.show(auction);
    steps.replaceChildren(...auction.steps.map((step) => stepItem(step, auction.time)));
    fills.show(auction.fills.map(fillRow));
    setText(fillCount, some(auction.fills.length, auction.fillCount));
  }

  return {
    why: [panel('Supply and demand', curves.node), panel('Why this price', steps)],
    fills: panel('Fills', fills.node, fillCount),
    show,
  };
}

function ordersPanel(title, orders, all, withoutButton) {
  const rows = table(title, ORDER_COLUMNS, 'There were none.', 'short');
  rows.show(
    orders.map((order) => [nameOf(order), format.limit(order.price), format.count(order.qty), withoutButton(order)]),
  );
  return panel(title, rows.node, note(some(orders.length, all)));
}

function render(node, real, askWithout) {
  const facts = figures();
  const comparison = figures();
  const explained = workings();
  const trialPanel = panel(
    'Without this order',
    comparison.node,
    note('The order is withdrawn just before the auction, and every other order stays as it was.'),
    el('button', { onclick: showReal }, 'Show the real auction'),
  );
  trialPanel.classList.add('lead', 'coming');
  let asked;

  function showReal() {
    asked = undefined;
    trialPanel.hidden = true;
    node.classList.remove('trial');
    explained.show(real);
  }

  async function showWithout(order) {
    asked = order;
    clearErrors(trialPanel);
    comparison.show([['Order', nameOf(order)]]);
    trialPanel.hidden = false;
    trialPanel.scrollIntoView({ block: 'nearest' });
    try {
      const { auction: trial } = await askWithout(order);
      if (asked === order) {
        showTrial(order, trial);
      }
    } catch (error) {
      showRefusal(trialPanel, error);
    }
  }

  function showTrial(order, trial) {
    comparison.show([
      ['Order', nameOf(order)],
      ['With it', outcome(real)],
      ['Without it', outcome(trial)],
      ['It moved the price', priceMove(real, trial)],
    ]);
    node.classList.toggle('trial', Boolean(trial));
    explained.show(trial ?? real);
  }

  // Market Close takes its price from the listing market, so no order moves it.
  const withoutButton = (order) =>
    real.kind !== 'marketClose' && {
      text: 'Without',
      label: `Without ${nameOf(order)}`,
      onclick: () => showWithout(order),
    };
  const buys = real.orders.filter((order) => order.side === 'buy');
  const sells = real.orders.filter((order) => order.side !== 'buy');
  const symbolLink = el('a', { href: format.symbolPage(real.symbol, real.date) }, real.symbol);
  facts.show([
    ['Price', format.price(real.price)],
    ['Shares', format.count(real.qty)],
    ['Time', `${real.date} ${real.time}`],
    ['Range', real.range ? format.range(real.range) : 'None'],
    ['Tie breaker', format.price(real.tieBreaker)],
  ]);
  node.replaceChildren(
    heading(el('span', null, symbolLink, ` · ${format.auctionName(real.kind)}`)),
    el('div', { className: 'panel lead' }, facts.node),
    trialPanel,
    el('div', { className: 'grid halves lead workings' }, ...explained.why),
    el(
      'div',
      { className: 'grid halves lead' },
      ordersPanel('▲ Buys, in priority', buys, real.buyCount, withoutButton),
      ordersPanel('▼ Sells, in priority', sells, real.orderCount - real.buyCount, withoutButton),
    ),
    el('div', { className: 'workings' }, explained.fills),
  );
  showReal();
}

export function auctionView(symbol, date, number) {
  const node = el('div', null, el('p', { className: 'state' }, 'Asking the journal…'));
  const route = `/auctions/${number}`;
  let isShown = false;

  async function show() {
    if (!isShown) {
      const real = await ofSymbol(symbol, route, { date, perSide: true });
      render(node, real, ({ member, id }) => ofSymbol(symbol, `${route}/without`, { date: real.date, member, id }));
      isShown = true;
    }
  }

  return { node, show };
}
