export const DASH = '–';

export const price = (value) => (value === undefined ? DASH : value.toFixed(4).replace(/0{1,2}$/, ''));

export const count = (value) => value.toLocaleString('en-US');

export const range = (prices) => (prices ? `${price(prices.lower)} – ${price(prices.upper)}` : DASH);

export const seconds = (time) => time.split(':').reduce((total, part) => total * 60 + Number(part), 0);

export const clockTime = (total) => new Date(Math.floor(total) * 1000).toISOString().slice(11, 19);

/** `quoteOnly` becomes `Quote only`. */
export const words = (name) =>
  name === 'ipo'
    ? 'IPO'
    : name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export const dollars = (value) => value.toLocaleString('en-US', { style: 'currency', currency: 'USD' });

export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

export function sentence(text) {
  const capital = text[0].toUpperCase() + text.slice(1);
  return capital.endsWith('.') ? capital : `${capital}.`;
}

const page = (...parts) => `#/${parts.filter(Boolean).map((part) => encodeURIComponent(part)).join('/')}`;

export const symbolPage = (symbol, date, time) => page('symbol', symbol, date, time);

export const auctionPage = (symbol, date, number) => page('auction', symbol, date, number);

export const ordersPage = (member) => page('orders', member);

export const symbolLink = (symbol) => ({ text: symbol, href: symbolPage(symbol) });

export const side = (name) =>
  name === 'buy' ? { text: '▲ Buy', className: 'buy' } : { text: `▼ ${words(name)}`, className: 'sell' };

export const limit = (value) => (value === 'market' ? 'Market' : price(value));

export function imbalance({ buyQty, sellQty }) {
  if (buyQty === sellQty) {
    return { text: 'None' };
  }
  const { text, className } = side(buyQty > sellQty ? 'buy' : 'sell');
  return { text: `${text} ${count(Math.abs(buyQty - sellQty))}`, className };
}

const AUCTIONS = {
  open: 'Opening auction',
  close: 'Closing auction',
  halt: 'Halt auction',
  ipo: 'IPO auction',
  volatilityClose: 'Volatility closing auction',
  marketClose: 'Market Close',
};

export const auctionName = (kind) => AUCTIONS[kind] ?? words(kind);

export function change({ lastSale, previousClose }) {
  if (lastSale === undefined || previousClose === undefined) {
    return { text: DASH };
  }
  const percent = (100 * (lastSale - previousClose)) / previousClose;
  const size = `${Math.abs(percent).toFixed(2)}%`;
  if (percent === 0) {
    return { text: size, className: '' };
  }
  return percent > 0 ? { text: `▲ ${size}`, className: 'buy' } : { text: `▼ ${size}`, className: 'sell' };
}

function phase(status) {
  if (status.expired) {
    return { text: 'Expired', className: 'badge' };
  }
  if (status.limitState !== 'normal') {
    return { text: `${words(status.limitState)} State`, className: `badge ${status.limitState}` };
  }
  const reason = status.haltReason ? `: ${words(status.haltReason)}` : '';
  return { text: words(status.phase) + reason, className: `badge ${status.phase}` };
}

function nbboWarning({ bid, ask }) {
  if (bid === undefined || ask === undefined || bid < ask) {
    return undefined;
  }
  return { text: bid === ask ? 'NBBO locked' : 'NBBO crossed', className: 'badge nbbo' };
}

/** The phase, and then whatever else is out of the ordinary. */
export const badges = (status) =>
  [
    phase(status),
    status.shortSaleTest && { text: 'Price test', className: 'badge price-test' },
    nbboWarning(status.nbbo),
  ].filter(Boolean);

/** `15:15:00` becomes `15:15`. */
export const shortTime = (time) => time.replace(/:00$/, '');

/** The sessions of Market Close that are still to come. */
export const sessionsAfter = (status, now) =>
  (status.marketClose?.sessions ?? []).filter((session) => seconds(session) > seconds(now));

export function countdown(deadline, now) {
  return deadline ? clockTime(Math.max(0, Math.ceil(seconds(deadline) - seconds(now)))).replace(/^00:/, '') : DASH;
}

const MILESTONES = {
  queuing: 'Order entry',
  preMarket: 'Pre-market',
  endOfRegularHours: 'Regular hours end',
  pause: 'Trading pause',
  ipoAuction: 'IPO auction',
};

/** What is due next in a symbol, and how long until then. Undefined once its day is over. */
export function next(status, now) {
  if (!status.nextDeadline) {
    return undefined;
  }
  const [session] = sessionsAfter(status, now);
  if (session && seconds(session) < seconds(status.nextDeadline)) {
    return { what: 'Market Close', wait: countdown(session, now) };
  }
  const what = MILESTONES[status.next] ?? words(status.next ?? 'nextDeadline');
  return { what, wait: countdown(status.nextDeadline, now) };
}
