import { send } from './api.js';
import { el } from './dom.js';
import * as format from './format.js';

const MOST_KEPT = 30;

const limit = (event) => (event.price === 'market' ? 'market' : format.price(event.price));
const until = (event) => (event.until ? `, until ${event.until.slice(0, 8)}` : '');

const SENTENCES = {
  accepted: (event) =>
    `Accepted ${event.id}: ${event.side} ${format.count(event.qty)} at ${limit(event)}, ${event.tif}.`,
  trade: (event) => `Traded ${format.count(event.qty)} at ${format.price(event.price)}.`,
  cancelled: (event) =>
    `Cancelled ${format.count(event.qty)} of ${event.id}: ${format.words(event.reason).toLowerCase()}.`,
  rejected: (event) => `Rejected: ${event.text}`,
  shortSaleTest: (event) => `The short sale price test is ${event.on ? 'on' : 'lifted'}.`,
  notice: (event) => event.text,
  phase: (event) => `The symbol is now ${format.words(event.phase).toLowerCase()}${until(event)}.`,
};

/** Sends commands, and lists what came of them, newest first. An order that is still open gets a cancel button. */
export function results(session) {
  const node = el('ul', { className: 'results', 'aria-live': 'polite' });

  function add(text, isBad, button) {
    node.prepend(el('li', { className: isBad ? 'error' : '' }, el('span', null, text), button));
    node.children[MOST_KEPT]?.remove();
  }

  function cancelButton({ symbol, member, id, qty }, events) {
    const done = events.filter(
      (event) => (event.type === 'cancelled' && event.id === id) || event.buyId === id || event.sellId === id,
    );
    const onclick = ({ target }) => {
      target.disabled = true;
      submit({ type: 'cancel', symbol, member, id });
    };
    return (
      done.reduce((sum, event) => sum + event.qty, 0) < qty &&
      el('button', { onclick, 'aria-label': `Cancel ${id}` }, 'Cancel')
    );
  }

  async function submit(command) {
    try {
      const events = await send(command);
      const told = events.filter((event) => event.type in SENTENCES);
      for (const event of told) {
        add(
          SENTENCES[event.type](event),
          event.type === 'rejected',
          event.type === 'accepted' && cancelButton(event, events),
        );
      }
      if (told.length === 0) {
        add('Done.');
      }
    } catch (error) {
      add(error.isOutage ? `${error.message} The command may or may not have been applied.` : error.message, true);
    }
    session.wake();
  }

  return { node, submit };
}
