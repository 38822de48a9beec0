import { ApiError, get, token } from './api.js';
import { auctionView } from './auction.js';
import { clockBar } from './clock.js';
import { clusterView } from './cluster.js';
import { el, setText } from './dom.js';
import { marketView } from './market.js';
import { signInView, whoIs } from './sign-in.js';
import { symbolView } from './symbol.js';

const REFRESH_MS = 500;
const main = document.getElementById('view');
const banner = document.getElementById('connection');

// A view is { node, refresh(clock) }. It asks for a refresh out of turn with `session.wake()`.
const session = { me: undefined, may: (role) => session.me.roles.includes(role), wake };
let view, bar, isWoken;
let cutWaitShort = () => {};

function wake() {
  isWoken = true;
  cutWaitShort();
}

function viewFor(hash) {
  const [, page, ...names] = hash.split('/');
  const [symbol, date, number] = names.map((name) => new URLSearchParams(`name=${name}`).get('name'));
  document.title = symbol ? `${symbol} · Uncross` : 'Uncross';
  document.getElementById('market-link').ariaCurrent = page === 'cluster' ? null : 'page';
  document.getElementById('cluster-link').ariaCurrent = page === 'cluster' ? 'page' : null;
  if (page === 'symbol' && symbol) {
    return symbolView(session, symbol);
  }
  if (page === 'auction' && symbol) {
    return auctionView(symbol, date, Number(number));
  }
  return page === 'cluster' ? clusterView() : marketView(session);
}

function show(node) {
  if (main.firstChild !== node) {
    main.replaceChildren(node);
  }
}

async function refresh() {
  if (!session.me) {
    session.me = await get('me');
    bar = clockBar(session);
    document.getElementById('clock').replaceChildren(bar.node);
    document.getElementById('who').replaceChildren(...whoIs(session.me));
    document.getElementById('cluster-link').hidden = !session.may('operator');
  }
  if (!view) {
    view = viewFor(location.hash);
    show(view.node);
  }
  const current = view;
  const clock = await get('clock');
  bar.show(clock);
  await current.refresh(clock);
  show(current.node);
}

/** Says whether to try again unasked. A lost connection leaves the last figures in view, dimmed, until it is back. */
function report(error) {
  banner.hidden = !error?.isOutage;
  document.body.classList.toggle('stale', !banner.hidden);
  if (error?.isOutage) {
    setText(banner, `Connection lost. ${error.message} Trying again…`);
  } else if (error?.status === 401) {
    show(signInView(token.get() !== null));
  } else if (error) {
    show(
      el(
        'div',
        { className: 'panel state' },
        el('p', { className: 'error', role: 'alert' }, error.message),
        el('a', { href: '#/' }, 'Back to the market'),
      ),
    );
  }
  return !error || error.status === 0 || error.status === 429 || error.status >= 500;
}

async function attempt() {
  try {
    await refresh();
    return report(undefined);
  } catch (error) {
    if (error instanceof ApiError) {
      return report(error);
    }
    throw error;
  }
}

addEventListener('hashchange', () => {
  view = undefined;
  main.focus();
  wake();
});
document.addEventListener('visibilitychange', wake);

for (;;) {
  isWoken = false;
  const repeats = await attempt();
  if (!isWoken) {
    await new Promise((resolve) => {
      cutWaitShort = resolve;
      if (repeats) {
        setTimeout(resolve, document.hidden ? 10 * REFRESH_MS : REFRESH_MS);
      }
    });
  }
}
