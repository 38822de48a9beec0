// Everything reaches the page through text nodes and properties, never as markup,
// so an id that looks like HTML stays text.

export function el(tag, properties, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith('aria-') || name === 'role') {
      node.setAttribute(name, value);
    } else {
      node[name] = value;
    }
  }
  node.append(...children.filter(Boolean));
  return node;
}

export function setText(node, text) {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}

export const panel = (title, ...children) =>
  el('section', { className: 'panel', 'aria-label': title }, el('h2', null, title), ...children);

export const field = (text, control) => el('label', null, text, control);

export const choice = (name, options) =>
  el('select', { name }, ...Object.entries(options).map(([value, text]) => el('option', { value }, text)));

/** A list of named figures. `show` takes [name, value] pairs. */
export function figures() {
  const node = el('dl', { className: 'figures' });
  const show = (pairs) =>
    patch(
      node,
      pairs,
      () => el('div', null, el('dt'), el('dd')),
      (item, [name, value]) => {
        setText(item.firstChild, name);
        setText(item.lastChild, value);
      },
    );
  return { node, show };
}

/**
 * A table that is changed in place, so that a refresh does not take the keyboard's focus away.
 * A column is [heading, class]. A cell is text, or { text, href, className, share }.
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
      (row, cells) =>
        cells.forEach((cell, column) => fillCell(row.cells[column], typeof cell === 'string' ? { text: cell } : cell)),
    );
  }

  return { node, show };
}

function fillCell(cell, { text, href, className = '', share = 0 }) {
  const tag = href ? 'a' : 'span';
  if (cell.firstChild?.localName !== tag) {
    cell.replaceChildren(el(tag));
  }
  Object.assign(cell.firstChild, href ? { href, className } : { className });
  setText(cell.firstChild, text);
  cell.style.setProperty('--share', `${share * 100}%`);
}

function patch(parent, items, create, fill) {
  while (parent.children.length > items.length) {
    parent.lastChild.remove();
  }
  items.forEach((item, at) => fill(parent.children[at] ?? parent.appendChild(create()), item));
}
