const DASH = '–';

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

export const symbolPage = (symbol) => `#/symbol/${encodeURIComponent(symbol)}`;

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

export function phase(status) {
  if (status.expired) {
    return { text: 'Expired', className: 'badge' };
  }
  if (status.limitState !== 'normal') {
    return { text: `${words(status.limitState)} State`, className: `badge ${status.limitState}` };
  }
  const reason = status.haltReason ? `: ${words(status.haltReason)}` : '';
  return { text: words(status.phase) + reason, className: `badge ${status.phase}` };
}

/** `15:15:00` becomes `15:15`. */
export const shortTime = (time) => time.replace(/:00$/, '');

/** The sessions of Market Close that are still to come. */
export const sessionsAfter = (status, now) =>
  (status.marketClose?.sessions ?? []).filter((session) => seconds(session) > seconds(now));

export function countdown(deadline, now) {
  return deadline ? clockTime(Math.max(0, Math.ceil(seconds(deadline) - seconds(now)))).replace(/^00:/, '') : DASH;
}
