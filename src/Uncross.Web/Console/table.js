import { el, patch, setText } from './dom.js';
import { sparkline } from './sparkline.js';

const shownIn = new WeakMap();

/**
 * A table that is changed in place, so that a refresh does not take the keyboard's focus away.
 * A column is [heading, class]. A cell is one part or an array of them. A part is text, or { text, className } with
 * any of `href` for a link, `onclick` and `label` for a button, `prices` and `label` for a chart, `share` for a bar.
 */
export function table(label, columns, emptyText, className = '') {
  const body = el('tbody');
  const headings = columns.map(([text, style = '']) => el('th', { className: style, scope: 'col' }, text));
  const grid = el('table', { hidden: true }, el('thead', null, el('tr', null, ...headings)), body);
  const state = el('p', { className: 'state' }, 'Loading…');
  const node = el(
    'div',
    { className: `scroll ${className}`, tabIndex: 0, role: 'group', 'aria-label': label },
    grid,
    state,
  );

  function show(rows, whyEmpty = emptyText) {
    grid.hidden = rows.length === 0;
    state.hidden = rows.length > 0;
    setText(state, whyEmpty);
    patch(
      body,
      rows,
      () => el('tr', null, ...columns.map(([, style = '']) => el('td', { className: style }))),
      (row, cells) => cells.forEach((cell, column) => fill(row.cells[column], cell)),
    );
  }

  return { node, show };
}

/**
 * Shows parts in a node, unless it has them already. A button that is now for another row is replaced and not reused,
 * so a click that began on one order cannot end on another. Its label must therefore name what it acts on.
 */
export function fill(node, content) {
  const parts = [content].flat().filter(Boolean);
  const description = JSON.stringify(parts);
  if (shownIn.get(node) !== description) {
    shownIn.set(node, description);
    node.replaceChildren(...parts.map(partNode));
    node.style.setProperty('--share', `${(parts[0]?.share ?? 0) * 100}%`);
  }
}

function partNode(part) {
  const { text, className = '', href, onclick, label, prices } = typeof part === 'string' ? { text: part } : part;
  if (prices) {
    return el('span', { className }, sparkline(prices, label));
  }
  if (onclick) {
    return el('button', { type: 'button', className, onclick, 'aria-label': label }, text);
  }
  return href ? el('a', { className, href }, text) : el('span', { className }, text);
}
