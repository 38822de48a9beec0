import { el, setText } from './dom.js';
import { count } from './format.js';

/** Previous and Next, which appear only if there is more than one page. */
export function pager(size, onTurn) {
  let offset = 0;
  const back = el('button', { onclick: () => turnTo(offset - size) }, 'Previous');
  const forward = el('button', { onclick: () => turnTo(offset + size) }, 'Next');
  const place = el('span', { className: 'quiet' });
  const node = el('div', { className: 'row pager', hidden: true }, place, back, forward);

  function turnTo(first) {
    offset = Math.max(0, first);
    onTurn();
  }

  function show(total) {
    node.hidden = total <= size;
    back.disabled = offset === 0;
    forward.disabled = offset + size >= total;
    setText(place, `${count(offset + 1)}–${count(Math.min(total, offset + size))} of ${count(total)}`);
  }

  return { node, show, turnTo, query: () => ({ offset, limit: size }) };
}
