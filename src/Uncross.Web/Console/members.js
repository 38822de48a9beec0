import { getPage } from './api.js';
import { panel } from './dom.js';
import * as format from './format.js';
import { pager } from './pager.js';
import { countOf, results } from './results.js';
import { table } from './table.js';

const PAGE = 50;

const COLUMNS = [
  ['Member', 'name'],
  ['Actions', 'actions'],
  ['Sessions', 'lines'],
  ['Live orders', 'figure'],
  ['Traded today', 'figure lines'],
  ['Net', 'figure lines'],
  ['Order limits', 'lines'],
  ['Roles'],
];

const quiet = (text) => ({ text, className: 'quiet' });

function sessionLine({ name, dialect, kind, loggedOn, peer, node }) {
  const what = `${name} (${dialect}, ${kind})`;
  return loggedOn ? { text: `● ${what}: from ${peer} at ${node}`, className: 'buy' } : quiet(`○ ${what}: logged off`);
}

const use = (dollars, most) => [format.dollars(dollars), most !== undefined && quiet(`of ${format.dollars(most)}`)];

const orderLimits = (limits) =>
  [
    limits.maxOrderQty !== undefined && format.plural(limits.maxOrderQty, 'share'),
    limits.maxNotional !== undefined && `${format.dollars(limits.maxNotional)} an order`,
    limits.maxPercentThroughNbbo !== undefined && `${limits.maxPercentThroughNbbo}% through the NBBO`,
    limits.maxMessagesPerSecond !== undefined && `${format.plural(limits.maxMessagesPerSecond, 'message')} a second`,
  ].filter(Boolean);

const orNone = (parts) => (parts.length > 0 ? parts : quiet('None'));

/** Every member with its sessions and limits, and the kill switch. */
export function membersPanel(session) {
  const answers = results(session);
  const pages = pager(PAGE, session.wake);
  const members = table('Members', COLUMNS, 'No member has logged on or sent an order yet.', 'members');

  // A sandbox has no tokens, so the command itself must say that an operator sends it.
  const by = session.me.member;

  function kill(member) {
    const cancelled = (events) => format.plural(countOf('cancelled', events), 'order');
    answers.submit(
      { type: 'cancelAll', member, lockOut: true, by },
      {
        question: {
          title: `Use the kill switch on ${member}?`,
          text: 'All its live orders are cancelled, and its new ones are rejected until an operator unlocks it.',
          action: 'Cancel and lock out',
        },
        summary: (events) => `Locked out ${member}, and cancelled ${cancelled(events)}.`,
      },
    );
  }

  const unlock = (member) => answers.submit({ type: 'unlock', member, by }, { summary: () => `Unlocked ${member}.` });

  const row = ({ member, roles, sessions, liveOrders, grossExecuted, netExecuted, limitPassed, limits }) => [
    { text: member, href: format.ordersPage(member) },
    [
      { text: 'Kill switch', label: `Kill switch for ${member}`, className: 'danger', onclick: () => kill(member) },
      { text: 'Unlock', label: `Unlock ${member}`, onclick: () => unlock(member) },
    ],
    orNone(sessions.map(sessionLine)),
    format.count(liveOrders),
    [...use(grossExecuted, limits.maxGrossExecuted), limitPassed && { text: 'Day limit passed', className: 'error' }],
    use(netExecuted, limits.maxNetExecuted),
    orNone(orderLimits(limits)),
    roles.map(format.words).join(', ') || format.DASH,
  ];

  async function refresh() {
    const { items, total } = await getPage('members', pages.query());
    members.show(items.map(row));
    pages.show(total);
  }

  return { node: panel('Members', pages.node, members.node, answers.node), refresh };
}
