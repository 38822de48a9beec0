import * as format from './format.js';
import { table } from './table.js';

const COLUMNS = [
  ['▲ Buy', 'figure bid'],
  ['Price', 'middle'],
  ['▼ Sell', 'ask'],
];

/**
 * One row for each price, highest first, so that a book that waits for an auction shows where it overlaps. Market
 * orders have no price, and come first. The sides differ by column and by mark, as well as by colour.
 */
export function ladder(label, emptyText) {
  const levels = table(label, COLUMNS, emptyText, 'ladder');
  let centredOn;

  /** Scrolls only when the price changes, so that it does not fight the user. */
  function centreOn(price, prices) {
    const row = levels.node.querySelector('tbody').rows[prices.findLastIndex((each) => each >= price)];
    if (row && price !== centredOn) {
      centredOn = price;
      levels.node.scrollTop = row.offsetTop - levels.node.clientHeight / 2;
    }
  }

  function show(bids, asks, centre) {
    const all = [...bids, ...asks];
    const most = Math.max(...all.map((level) => level.qty));
    const prices = [...new Set(all.map((level) => level.price ?? Infinity))].sort((a, b) => b - a);
    const shares = (level) => level && { text: format.count(level.qty), share: level.qty / most };
    levels.show(
      prices.map((price) => {
        const [bid, ask] = [bids, asks].map((side) => side.find((level) => (level.price ?? Infinity) === price));
        const text = price === Infinity ? 'Market' : format.price(price);
        const className = bid ? 'buy' : 'sell';
        return [shares(bid), bid && ask ? text : { text, className }, shares(ask)];
      }),
    );
    if (centre !== undefined) {
      centreOn(centre, prices);
    }
  }

  return { node: levels.node, show };
}
