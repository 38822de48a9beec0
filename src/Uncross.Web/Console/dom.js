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

export const heading = (title, ...more) => el('div', { className: 'heading' }, el('h1', null, title), ...more);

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

export function patch(parent, items, create, fill) {
  while (parent.children.length > items.length) {
    parent.lastChild.remove();
  }
  items.forEach((item, at) => fill(parent.children[at] ?? parent.appendChild(create()), item));
}
