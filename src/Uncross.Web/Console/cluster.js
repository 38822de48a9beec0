import { get } from './api.js';
import { el, heading } from './dom.js';
import * as format from './format.js';
import { onHeartbeat } from './live.js';

const MOST_NAMED = 120;

function card({ address, status, reachable, self, clock, symbols }) {
  const badge = (text, style = '') => el('span', { className: `badge ${style}` }, text);
  const named = (symbols ?? [])
    .toSorted()
    .slice(0, MOST_NAMED)
    .map((symbol) => el('a', { href: format.symbolPage(symbol) }, symbol));
  const rest = (symbols?.length ?? 0) - named.length;
  const count = symbols && format.plural(symbols.length, 'symbol');
  return el(
    'section',
    { className: 'panel', 'aria-label': address },
    el(
      'div',
      { className: 'heading' },
      el('strong', null, address),
      reachable ? badge(format.words(status), status) : badge('Unreachable', 'down'),
      clock && badge('Runs the clock'),
      self && badge('This node'),
    ),
    el('span', { className: 'quiet' }, count ?? 'It did not say which symbols it runs.'),
    el(
      'div',
      { className: 'chips' },
      ...named,
      rest > 0 && el('span', { className: 'quiet' }, `and ${format.count(rest)} more`),
    ),
  );
}

export function clusterView() {
  const cards = el('div', { className: 'grid cards' }, el('p', { className: 'state' }, 'Loading…'));
  let shown;

  async function refresh() {
    const nodes = await get('cluster');
    if (JSON.stringify(nodes) !== shown) {
      shown = JSON.stringify(nodes);
      cards.replaceChildren(...nodes.map(card));
    }
  }

  return { node: el('div', null, heading('Cluster'), cards), show: onHeartbeat(refresh) };
}
