import * as format from './format.js';
import { fill, table } from './table.js';

const REASONS = {
  volatility: 'Paused for volatility',
  news: 'Halted for news',
  breaker: 'Halted by a circuit breaker',
  underlying: 'Halted with its underlying',
  ipo: 'Waiting for its IPO',
};

const why = (headline) => REASONS[headline.reason] ?? 'Halted';
const due = (headline) => `${format.auctionName(headline.auction)} at ${headline.until.slice(0, 8)}`;
const shares = ({ qty, price }) => `${format.count(qty)} at ${format.price(price)}`;

function auctionResult(headline) {
  if (headline.qty === undefined) {
    return `priced at ${format.price(headline.price)}`;
  }
  return headline.qty > 0 ? shares(headline) : 'nothing traded';
}

const SENTENCES = {
  halted: (headline) => `${why(headline)}.`,
  quoteOnly: (headline) => `${why(headline)}. ${due(headline)}.`,
  moved: (headline) => `Quote-only period changed. ${due(headline)}.`,
  resumed: () => 'Trading resumed.',
  auction: (headline) => `${format.auctionName(headline.auction)}: ${auctionResult(headline)}.`,
  marketCloseMatch: (headline) => `Market Close matched ${format.plural(headline.qty, 'share')}.`,
  shortSaleTestOn: () => 'The short sale price test is on.',
  shortSaleTestOff: () => 'The short sale price test is lifted.',
  busted: (headline) => `A trade of ${shares(headline)} is busted.`,
  notice: (headline) => headline.text,
};

const COLOURS = { halted: 'error', quoteOnly: 'error', moved: 'warning', busted: 'warning', notice: 'warning' };
const LEAD_TO_AUCTION = ['halted', 'quoteOnly', 'moved', 'marketCloseMatch'];

/** The auction whose explanation covers a headline: its own, or the one that ended its halt. */
function auctionOf(headline, newestFirst) {
  if (!LEAD_TO_AUCTION.includes(headline.type)) {
    return headline.number;
  }
  const later = newestFirst.filter((other) => other.symbol === headline.symbol && other.seq > headline.seq);
  if (headline.type === 'marketCloseMatch') {
    return later.find((other) => other.auction === 'marketClose')?.number;
  }
  return later.findLast((other) => other.type === 'auction' || other.type === 'resumed')?.number;
}

/** An explanation names members, so anyone but an operator is led to the symbol as it stood. */
function explanation(headline, session, { headlines, clock }) {
  const number = session.may('operator') ? auctionOf(headline, headlines) : undefined;
  return number
    ? { text: 'Why', href: format.auctionPage(headline.symbol, clock.date, number) }
    : { text: 'Replay', href: format.symbolPage(headline.symbol, clock.date, headline.time) };
}

const sentence = (headline) => ({ text: SENTENCES[headline.type](headline), className: COLOURS[headline.type] });

export function headlineFeed(session) {
  const feed = table(
    'Headlines',
    [['Time'], ['Symbol', 'name'], ['What happened', 'prose'], ['More', 'figure']],
    'No halt, auction or notice yet today.',
    'feed',
  );

  function show(live) {
    feed.show(
      live.headlines.map((headline) => [
        headline.time.slice(0, 8),
        format.symbolLink(headline.symbol),
        sentence(headline),
        explanation(headline, session, live),
      ]),
    );
  }

  return { node: feed.node, show };
}

/** The line under the header, so that a halt is noticed from any page. */
export function showLatest(node, session, live) {
  const [latest] = live.headlines;
  if (!latest) {
    fill(node, { text: 'No halt, auction or notice yet today.', className: 'quiet' });
    return;
  }
  fill(node, [
    { text: `${latest.time.slice(0, 8)} ${latest.symbol}`, className: 'quiet' },
    sentence(latest),
    explanation(latest, session, live),
  ]);
}
