import { table } from './dom.js';
import * as format from './format.js';

const COLUMNS = [
  ['▲ Buy', 'figure bid'],
  ['Price', 'middle'],
  ['▼ Sell', 'ask'],
];

/** Offers above bids. The sides differ by column and by mark, as well as by colour. */
export function ladder() {
  const levels = table('Depth', COLUMNS, 'No orders are displayed.', 'ladder');

  function show({ bids, asks }) {
    const most = Math.max(...[...bids, ...asks].map((level) => level.qty));
    const shares = (level) => ({ text: format.count(level.qty), share: level.qty / most });
    levels.show([
      ...asks.map((level) => ['', { text: format.price(level.price), className: 'sell' }, shares(level)]).reverse(),
      ...bids.map((level) => [shares(level), { text: format.price(level.price), className: 'buy' }, '']),
    ]);
  }

  return { node: levels.node, show };
}
