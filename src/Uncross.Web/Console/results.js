import { ApiError, send } from './api.js';
import { confirmed } from './confirm.js';
import { el } from './dom.js';
import { clearErrors, showError, showRefusal } from './form.js';
import * as format from './format.js';

const MOST_KEPT = 30;

const limit = (event) => format.limit(event.price).toLowerCase();
const until = (event) => (event.until ? `, until ${event.until.slice(0, 8)}` : '');

const SENTENCES = {
  accepted: (event) =>
    `Accepted ${event.id}: ${event.side} ${format.count(event.qty)} at ${limit(event)}, ${event.tif}.`,
  trade: (event) => `Traded ${format.count(event.qty)} at ${format.price(event.price)}.`,
  busted: (event) => `Trade ${event.tradeId} of ${event.symbol} is busted.`,
  cancelled: (event) =>
    `Cancelled ${format.count(event.qty)} of ${event.id}: ${format.words(event.reason).toLowerCase()}.`,
  shortSaleTest: (event) => `The short sale price test is ${event.on ? 'on' : 'lifted'}.`,
  notice: (event) => event.text,
  phase: (event) => `The symbol is now ${format.words(event.phase).toLowerCase()}${until(event)}.`,
};

// The field that a rejection is about, if the form has it.
const FIELD_OF_REASON = {
  invalidQty: 'qty',
  invalidPrice: 'price',
  offTick: 'price',
  alreadyListed: 'symbol',
  outsideWindow: 'to',
  noSuchAuction: 'auction',
  breakerUsed: 'level',
  notReviewable: 'tradeId',
};

export const countOf = (type, events) => events.filter((event) => event.type === type).length;

function showRejections(holder, rejections) {
  const [{ reason, text }] = rejections;
  const usual = FIELD_OF_REASON[reason];
  const name = usual === 'price' && /\bstop\b/i.test(text) ? 'stop' : usual;
  const times = rejections.length > 1 ? ` ${format.count(rejections.length)} times` : '';
  showError(holder, name, `Rejected${times}: ${text}`);
}

/** Sends commands, and lists what was done, newest first. */
export function results(session) {
  const list = el('ul', { className: 'results', 'aria-live': 'polite' });
  const node = el('div', null, list);

  function add(text, event) {
    const time = event?.time.slice(0, 8) ?? session.time();
    list.prepend(el('li', null, el('span', { className: 'quiet' }, `✓ ${time}`), el('span', null, text)));
    list.children[MOST_KEPT]?.remove();
  }

  function report(events, holder, summary) {
    const rejections = events.filter((event) => event.type === 'rejected');
    if (rejections.length > 0) {
      showRejections(holder, rejections);
    }
    // A lock-out has no event, and it holds even if some cancels come too late.
    const isRefused = rejections.some((event) => event.request !== 'cancel' && event.request !== 'cancelAll');
    if (summary && !(isRefused && rejections.length === events.length)) {
      add(summary(events), events[0]);
      return;
    }
    const told = events.filter((event) => event.type in SENTENCES);
    told.forEach((event) => add(SENTENCES[event.type](event), event));
    if (told.length + rejections.length === 0) {
      add('Done.');
    }
  }

  /**
   * `form` is where errors go. `question` is asked first. `summary` makes one sentence of the events, for a command
   * that may cause thousands.
   */
  async function submit(command, { form = node, question, summary } = {}) {
    clearErrors(form);
    if (question && !(await confirmed(question))) {
      return;
    }
    try {
      report(await send(command), form, summary);
    } catch (error) {
      if (!(error instanceof ApiError)) {
        throw error;
      }
      if (error.isOutage) {
        showError(form, undefined, `${error.message} The command may or may not have been applied.`);
      } else {
        showRefusal(form, error, error.status === 404 ? 'symbol' : undefined);
      }
    }
    session.wake();
  }

  return { node, submit };
}
