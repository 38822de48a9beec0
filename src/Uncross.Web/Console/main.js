import { ApiError, get, token } from './api.js';
import { auctionView } from './auction.js';
import { ordersView } from './blotter.js';
import { clockBar } from './clock.js';
import { clusterView } from './cluster.js';
import { el, setText } from './dom.js';
import { showLatest } from './headlines.js';
import { follow } from './live.js';
import { marketView } from './market.js';
import { signInView, whoIs } from './sign-in.js';
import { symbolView } from './symbol.js';
import { venueView } from './venue.js';

const RETRY_MS = 1000;
const main = document.getElementById('view');
const banner = document.getElementById('connection');
const link = (page) => document.getElementById(`${page}-link`);
let following, bar, shown;

const session = {
  me: undefined,
  may: (role) => session.me.roles.includes(role),
  wake: () => following.wake(),
  reconnect: () => following.reconnect(),
  time: () => following.clock()?.time.slice(0, 8) ?? '',

  /** Whom the ticket trades for. In a sandbox that is the user's choice. */
  member: () => (session.me.sandbox ? (sessionStorage.getItem('member') ?? 'FIRM1') : session.me.member),

  actAs(member) {
    if (member && member !== session.member()) {
      sessionStorage.setItem('member', member);
      session.reconnect();
    }
  },
};

function viewFor(hash) {
  const [, page, ...parts] = hash.split('/');
  const [name, date, detail] = parts.map((part) => new URLSearchParams(`name=${part}`).get('name'));
  document.title = name ? `${name} · Uncross` : 'Uncross';
  const current = link(page) ?? link('market');
  for (const each of document.querySelectorAll('.top nav a')) {
    each.ariaCurrent = each === current ? 'page' : null;
  }
  switch (page) {
    case 'symbol':
      return name ? symbolView(session, name, date, detail) : marketView(session);
    case 'auction':
      return name ? auctionView(name, date, Number(detail)) : marketView(session);
    case 'orders':
      return ordersView(session, name);
    case 'operator':
      return venueView(session);
    case 'cluster':
      return clusterView();
    default:
      return marketView(session);
  }
}

function refusalView(error) {
  const cause = error.fields[0]?.cause;
  const text = cause ? `This page’s address is wrong: ${cause}.` : error.message;
  const node = el(
    'div',
    { className: 'panel state' },
    el('p', { className: 'error', role: 'alert' }, text),
    el('a', { href: '#/' }, 'Back to the market'),
  );
  return { node, show() {}, isRefusal: true };
}

function open(view) {
  following?.stop();
  shown = view;
  main.replaceChildren(view.node);
  following = follow(view, { onMessage, onError });
}

function onMessage(live) {
  showOutage(undefined);
  bar.show(live.clock);
  showLatest(document.getElementById('latest'), session, live);
}

/** A lost connection leaves the last figures in view, dimmed, until it is back. */
function showOutage(error) {
  banner.hidden = !error;
  document.body.classList.toggle('stale', Boolean(error));
  setText(banner, error ? `${error.isOutage ? 'Connection lost. ' : ''}${error.message} Trying again…` : '');
}

function onError(error) {
  showOutage(error.mayPass ? error : undefined);
  if (error.status === 401) {
    following?.stop();
    main.replaceChildren(signInView(token.get() !== null));
  } else if (!error.mayPass && shown && !shown.isRefusal) {
    open(refusalView(error));
  } else if (!error.mayPass) {
    main.replaceChildren(refusalView(error).node);
  }
}

function begin() {
  bar = clockBar(session);
  document.getElementById('clock').replaceChildren(bar.node);
  document.getElementById('who').replaceChildren(...whoIs(session.me));
  link('orders').hidden = !session.may('trader');
  link('operator').hidden = !session.may('operator');
  link('cluster').hidden = !session.may('operator');
  open(viewFor(location.hash));
  addEventListener('hashchange', () => {
    open(viewFor(location.hash));
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  });
  addEventListener('offline', session.reconnect);
  document.addEventListener('visibilitychange', session.reconnect);
}

async function start() {
  try {
    session.me = await get('me');
    begin();
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    onError(error);
    if (error.mayPass) {
      setTimeout(start, RETRY_MS);
    }
  }
}

start();
