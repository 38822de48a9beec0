import { getPage } from './api.js';
import { el, heading, panel, setText } from './dom.js';
import * as format from './format.js';
import { countOf, results } from './results.js';
import { table } from './table.js';
import { memberField, TIFS } from './ticket.js';

const MOST_ORDERS_SHOWN = 200;

const ORDER_COLUMNS = [
  ['Symbol', 'name'],
  ['Order', 'optional'],
  ['Side'],
  ['Price', 'figure'],
  ['Open', 'figure'],
  ['Filled', 'figure optional'],
  ['Terms', 'optional'],
  ['Action', 'figure'],
];
const FILL_COLUMNS = [['Time'], ['Symbol', 'name'], ['Side'], ['Price', 'figure'], ['Shares', 'figure']];
const POSITION_COLUMNS = [
  ['Symbol', 'name'],
  ['Bought', 'figure'],
  ['Sold', 'figure'],
  ['Net', 'figure'],
  ['Cash', 'figure'],
];

const terms = (order) =>
  [
    TIFS[order.tif] ?? order.tif,
    order.stop !== undefined && `stop ${format.price(order.stop)}`,
    order.display !== undefined && `shows ${format.count(order.display)}`,
    order.peg && `${order.peg} peg`,
    order.late && 'late',
  ]
    .filter(Boolean)
    .join(', ');

const fillRow = (fill) => [
  fill.time.slice(0, 8),
  format.symbolLink(fill.symbol),
  fill.busted ? { text: 'Busted', className: 'error' } : format.side(fill.side),
  format.price(fill.price),
  format.count(fill.qty),
];

const positionRow = (position) => [
  format.symbolLink(position.symbol),
  format.count(position.bought),
  format.count(position.sold),
  format.count(position.net),
  format.dollars(position.cash),
];

/** A member's live orders, fills and positions, as the venue holds them. Those of `symbol` come first. */
export function blotter(session, memberOf, symbol) {
  const answers = results(session);
  const orders = table('Live orders', ORDER_COLUMNS, 'No live orders.', 'short');
  const fills = table('Fills today', FILL_COLUMNS, 'No fills today.', 'short');
  const positions = table('Positions', POSITION_COLUMNS, 'No positions today.', 'short');
  const count = el('span', { className: 'quiet' });
  const cancelHere = symbol && el('button', { onclick: () => cancelAll(symbol) }, 'Cancel all in this symbol');
  const cancelEverywhere = el('button', { onclick: () => cancelAll(undefined) }, 'Cancel all');
  const hereFirst = (items) => items.toSorted((a, b) => (b.symbol === symbol) - (a.symbol === symbol));

  function cancelAll(only) {
    const where = only ? `in ${only}` : 'in every symbol';
    answers.submit(
      { type: 'cancelAll', member: memberOf(), symbol: only },
      {
        question: {
          title: `Cancel all orders of ${memberOf()} ${where}?`,
          text: 'This takes the orders of all its sessions, and they lose their place in the queue.',
          action: 'Cancel the orders',
        },
        summary: (events) => `Cancelled ${format.plural(countOf('cancelled', events), 'order')} ${where}.`,
      },
    );
  }

  const orderRow = (order, member) => [
    format.symbolLink(order.symbol),
    order.id,
    format.side(order.side),
    format.limit(order.price),
    format.count(order.open),
    format.count(order.filled),
    { text: terms(order), className: 'quiet' },
    {
      text: 'Cancel',
      label: `Cancel ${order.id} of ${member} in ${order.symbol}`,
      onclick: () => answers.submit({ type: 'cancel', symbol: order.symbol, member, id: order.id }),
    },
  ];

  async function show(live, changes) {
    // A busy member's fills take a while to read, and its orders must not wait for them.
    if (live.fills && !changes.has('fills')) {
      return;
    }
    const member = memberOf();
    const path = `members/${encodeURIComponent(member)}`;
    const [open, held] = await Promise.all([getPage(`${path}/orders`), getPage(`${path}/positions`)]);
    const rows = hereFirst(open.items).slice(0, MOST_ORDERS_SHOWN);
    const part = rows.length < open.total ? `, of which ${format.count(rows.length)} are shown` : '';
    setText(count, `${member} has ${format.plural(open.total, 'live order')}${part}.`);
    orders.show(rows.map((order) => orderRow(order, member)));
    fills.show((live.fills ?? []).map(fillRow));
    positions.show(hereFirst(held.items).map(positionRow));
  }

  const actions = el('div', { className: 'row end' }, cancelHere, cancelEverywhere);
  const node = el(
    'div',
    { className: 'stack' },
    panel('Orders', el('div', { className: 'heading' }, count, actions), orders.node, answers.node),
    el('div', { className: 'grid halves' }, panel('Fills', fills.node), panel('Positions', positions.node)),
  );
  return { node, show };
}

/** The blotter on a page of its own: the user's, or for an operator that of the member named. */
export function ordersView(session, named) {
  const memberOf = () => named ?? session.member();
  const holdings = blotter(session, memberOf);
  const chooser = !named && session.me.sandbox && memberField(session, 'end');
  const node = el('div', { className: 'tall' }, heading(named ?? 'Orders', chooser), holdings.node);
  return { node, show: holdings.show, query: () => ({ member: memberOf() }) };
}
