import { ofSymbol } from './api.js';
import { blotter } from './blotter.js';
import { allInterest, comingAuction } from './coming-auction.js';
import { el, figures, heading, panel, setText } from './dom.js';
import * as format from './format.js';
import { ladder } from './ladder.js';
import { operatorPanel } from './operator.js';
import { dayChart } from './price-charts.js';
import { daySlider } from './slider.js';
import { dayTables } from './symbol-day.js';
import { fill } from './table.js';
import { ticket } from './ticket.js';

const LEVELS = 8;

// A coming auction's figures add up the book as far as the indicative price.
const LEVELS_FOR_AUCTION = 1000;
const END_OF_DAY = '20:00:00';

function factsOf(status, now) {
  const due = format.next(status, now);
  return [
    ['Last', format.price(status.lastSale)],
    ['Change', format.change(status).text],
    ['NBBO', `${format.price(status.nbbo.bid)} × ${format.price(status.nbbo.ask)}`],
    ['Bands', format.range(status.bands)],
    ['Open', format.price(status.officialOpen)],
    ['Close', format.price(status.officialClose)],
    ['Volume', format.count(status.volume)],
    due && [`${due.what} in`, due.wait],
    status.expiry && ['Expiry', status.expiry],
  ].filter(Boolean);
}

const marketCloseFacts = (status, now) => [
  ['Sessions', status.marketClose.sessions.map(format.shortTime).join(', ')],
  ['Next session in', format.countdown(format.sessionsAfter(status, now)[0], now)],
  ['Matched', format.count(status.marketClose.matchedQty)],
];

/** Chooses among the days that the journal has of a symbol. */
function dayChooser(symbol) {
  const node = el('select', { className: 'end', 'aria-label': 'Day', hidden: true });
  let loadedOn;

  async function show(today, shown) {
    if (loadedOn !== today) {
      const days = new Set([...(await ofSymbol(symbol, '/days')), today]);
      const options = [...days].reverse().map((value) => el('option', { value }, value === today ? 'Today' : value));
      node.replaceChildren(...options);
      node.value = shown;
      node.hidden = days.size < 2;
      node.onchange = () => location.assign(format.symbolPage(symbol, node.value === today ? undefined : node.value));
      loadedOn = today;
    }
  }

  return { node, show };
}

/** A symbol now, or as it stood on `givenDate` or at `givenTime`. */
export function symbolView(session, symbol, givenDate, givenTime) {
  const badges = el('span', { className: 'badges' });
  const replayed = el('span');
  const past = el('p', { className: 'past' }, replayed, el('button', { onclick: toLive }, 'Return to now'));
  const days = dayChooser(symbol);
  const facts = figures();
  const marketClose = figures();
  const marketClosePanel = Object.assign(panel('Market Close', marketClose.node), { hidden: true });
  const coming = comingAuction();
  const chart = dayChart();
  const depth = ladder('Depth', 'No orders are displayed.');
  const undisplayed = el('p', { className: 'note', hidden: true }, 'Orders that wait for the auction are not shown.');
  const slider = daySlider(givenTime, onChoose, toLive);
  const tables = dayTables(session, symbol);
  const orders = session.may('trader') ? ticket(session, symbol) : undefined;
  const holdings = session.may('trader') ? blotter(session, session.member, symbol) : undefined;
  const operator = session.may('operator') ? operatorPanel(session, symbol) : undefined;
  const controls = (part, className) => el('fieldset', { className, hidden: !part }, part);
  const ticketPart = controls(orders?.node, 'ticket');
  const holdingsPart = controls(holdings?.node, 'own');
  const operatorPart = controls(operator, 'operator');
  let isEarlierDay = Boolean(givenDate);
  let shown;

  const isPast = () => isEarlierDay || slider.chosen() !== undefined;

  function showWhetherPast() {
    past.hidden = !isPast();
    holdingsPart.hidden = !holdings || isEarlierDay;
    for (const part of [ticketPart, holdingsPart, operatorPart]) {
      part.disabled = isPast();
    }
  }

  function onChoose() {
    showWhetherPast();
    session.wake();
  }

  function toLive() {
    if (givenDate) {
      location.assign(format.symbolPage(symbol));
    } else {
      slider.choose(undefined);
    }
  }

  async function read(live, date, at) {
    const status = live.statuses.get(symbol);
    const levels = at || status.auctionUpdate ? LEVELS_FOR_AUCTION : LEVELS;
    const [book, day] = await Promise.all([
      at ? ofSymbol(symbol, '/replay', { date, at, levels }) : ofSymbol(symbol, '/book', { levels }),
      ofSymbol(symbol, '/chart', { date, until: at }),
    ]);
    const then = at ? book : { ...status, ...book };
    const seesInterest = then.auctionUpdate && session.may('operator');
    const interest = seesInterest ? await allInterest(symbol, { date, at }) : undefined;
    return { date, at, status: then, day, interest };
  }

  async function show(live, changes) {
    const date = givenDate ?? live.clock.date;
    isEarlierDay = date !== live.clock.date;
    showWhetherPast();
    const end = isEarlierDay ? END_OF_DAY : live.clock.time;
    const at = slider.chosen() ?? (isEarlierDay ? end : undefined);
    if (!shown || shown.date !== date || shown.at !== at || (!at && changes.has('symbols'))) {
      shown = await read(live, date, at);
    }
    draw(shown, at ?? end, end);
    orders?.offerSessions(format.sessionsAfter(live.statuses.get(symbol), live.clock.time));
    await Promise.all([days.show(live.clock.date, date), holdings?.show(live, changes)]);
  }

  function draw({ date, status, day, interest }, now, end) {
    const when = isEarlierDay ? `${now.slice(0, 8)} on ${date}` : now.slice(0, 8);
    setText(replayed, `Replayed from the journal at ${when}. Trading is off while the past is shown.`);
    fill(badges, format.badges(status));
    facts.show(factsOf(status, now));
    coming.show(status, interest, day, now);
    marketClosePanel.hidden = !status.marketClose;
    marketClose.show(status.marketClose ? marketCloseFacts(status, now) : []);
    depth.show(status.bids.slice(0, LEVELS), status.asks.slice(0, LEVELS));
    undisplayed.hidden = !status.auctionUpdate;
    slider.show(day.from, end, isPast());
    chart.show(day, now, end);
    tables.show(day);
  }

  showWhetherPast();
  const node = el(
    'div',
    null,
    heading(symbol, badges, days.node),
    past,
    el('div', { className: 'panel lead facts' }, facts.node),
    el(
      'div',
      { className: 'grid symbol' },
      el('div', { className: 'stack side' }, ticketPart, panel('Depth', depth.node, undisplayed), operatorPart),
      el(
        'div',
        { className: 'stack' },
        coming.node,
        marketClosePanel,
        panel('Price and bands', chart.node, slider.node),
        holdingsPart,
        tables.node,
      ),
    ),
  );
  return { node, show, query: () => ({ symbol, limit: 1, member: holdings && session.member() }) };
}
