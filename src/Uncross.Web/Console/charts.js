import { el } from './dom.js';
import * as format from './format.js';

const TURNS_IN_VIEW = 40;

// Plotly reads some markup in its labels, so no chart is ever given a symbol or an id.
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const axis = (more) => ({ gridcolor: colour('line'), zeroline: false, fixedrange: true, automargin: true, ...more });
const steps = (name, points, line, more) => ({
  name,
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
  mode: 'lines',
  line: { shape: 'hv', width: 2, ...line },
  ...more,
});
const diamonds = (name, points, size) =>
  steps(name, points, {}, { mode: 'markers', marker: { symbol: 'diamond', size, color: colour('warn') } });
const shade = (x0, x1, tint, name, isFirst) => ({
  type: 'rect',
  x0,
  x1,
  yref: 'paper',
  y0: 0,
  y1: 1,
  layer: 'below',
  fillcolor: colour(tint),
  opacity: 0.14,
  line: { width: 0 },
  name,
  showlegend: isFirst,
});

function chart(label, emptyText) {
  const plot = el('div', { className: 'chart', role: 'img', 'aria-label': label, hidden: true });
  const empty = el('p', { className: 'state' }, 'Loading…');
  let drawn;

  function draw(traces, layout) {
    const state = JSON.stringify([traces, layout]);
    plot.hidden = !traces;
    empty.hidden = Boolean(traces);
    empty.textContent = emptyText;
    if (traces && state !== drawn) {
      drawn = state;
      Plotly.react(
        plot,
        traces,
        {
          paper_bgcolor: 'transparent',
          plot_bgcolor: 'transparent',
          font: { color: colour('quiet'), family: 'system-ui, sans-serif' },
          margin: { l: 8, r: 8, t: 8, b: 8 },
          legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
          showlegend: true,
          ...layout,
        },
        { displayModeBar: false, responsive: true },
      );
    }
  }

  return { node: el('div', null, plot, empty), draw };
}

export function priceChart() {
  const { node, draw } = chart('Prices, bands and halts through the day', 'There is no price to draw yet.');

  function show(day, until, now) {
    const at = (time) => `${day.date} ${time.slice(0, 12)}`;
    const times = [day.prices[0]?.time, day.bands[0]?.time, day.halts[0]?.from].filter(Boolean).sort();
    if (day.prices.length + day.bands.length === 0) {
      draw(undefined);
      return;
    }
    const band = (end) =>
      [...day.bands, { ...day.bands.at(-1), time: until }].map((bands) => [at(bands.time), bands[end] ?? null]);
    const crosses = day.auctions.filter((auction) => auction.price !== undefined);
    const bandLine = { color: colour('quiet'), dash: 'dot', width: 1.5 };
    const sales = day.prices.map((sale) => [at(sale.time), sale.price]);
    const tickformat = format.seconds(now) - format.seconds(times[0]) < 600 ? '%H:%M:%S' : '%H:%M';
    draw(
      [
        steps('Bands', band('upper'), bandLine, { legendgroup: 'bands', showlegend: day.bands.length > 0 }),
        steps('Lower band', band('lower'), bandLine, { legendgroup: 'bands', showlegend: false }),
        steps('Last sale', sales, { color: colour('accent') }, { mode: sales.length < 30 ? 'lines+markers' : 'lines' }),
        diamonds(
          'Auction',
          crosses.map((auction) => [at(auction.time), auction.price]),
          11,
        ),
      ],
      {
        xaxis: axis({ type: 'date', hoverformat: '%H:%M:%S', tickformat, range: span(at, times[0], now) }),
        yaxis: axis({ side: 'right', tickformat: '.2f', hoverformat: '.4~f' }),
        shapes: day.halts.map((halt, number) =>
          shade(at(halt.from), at(halt.to ?? until), 'bad', 'Halt', number === 0),
        ),
      },
    );
  }

  return { node, show };
}

function span(at, first, last) {
  const from = format.seconds(first);
  const to = format.seconds(last);
  const margin = Math.max(5, (to - from) / 60);
  return [Math.max(0, from - margin), Math.min(86399, to + margin)].map((time) => at(format.clockTime(time)));
}

export function curvesChart() {
  const { node, draw } = chart(
    'Supply and demand by price, with the range and the cross',
    'No orders took part, so there is no supply or demand to draw.',
  );

  function show({ curve, range, price, qty, tieBreaker, orderCount }) {
    if (orderCount === 0 || curve.length === 0) {
      draw(undefined);
      return;
    }
    const [low, high] = pricesInView(curve, price ?? tieBreaker);
    const clamp = (value) => Math.min(high, Math.max(low, value));
    const hasRange = range && range.lower < range.upper;
    const inView = curve.filter((stretch) => stretch.upper >= low && stretch.lower <= high);
    const line = (side) =>
      inView.flatMap((stretch) => [
        [clamp(stretch.lower), stretch[side]],
        [clamp(stretch.upper), stretch[side]],
      ]);
    draw(
      [
        steps('▲ Buy shares', line('buyQty'), { color: colour('buy'), shape: 'linear' }),
        steps('▼ Sell shares', line('sellQty'), { color: colour('sell'), shape: 'linear', dash: 'dash' }),
        diamonds('Cross', price === undefined ? [] : [[price, qty]], 14),
      ],
      {
        xaxis: axis({
          title: { text: 'Price' },
          range: [low, high],
          tickformat: high - low < 0.05 ? '.4f' : '.2f',
          hoverformat: '.4~f',
        }),
        yaxis: axis({ title: { text: 'Shares' }, rangemode: 'tozero', tickformat: ',d' }),
        shapes: hasRange
          ? [shade(clamp(range.lower), clamp(range.upper), 'accent', `Range ${format.range(range)}`, true)]
          : [],
        annotations:
          price === undefined
            ? []
            : [
                {
                  x: price,
                  y: qty,
                  text: `${format.count(qty)} at ${format.price(price)}`,
                  ax: 0,
                  ay: -42,
                  arrowhead: 0,
                  standoff: 8,
                  arrowcolor: colour('warn'),
                  font: { color: colour('warn'), size: 13 },
                  bgcolor: colour('panel'),
                },
              ],
      },
    );
  }

  return { node, show };
}

/**
 * The prices on either side of the cross, as far as the nearest turns of the curves. A stray order far away would
 * squeeze the curves flat.
 */
function pricesInView(curve, centre) {
  const distances = curve
    .slice(1)
    .map((stretch) => Math.abs(stretch.lower - centre))
    .sort((a, b) => a - b)
    .slice(0, TURNS_IN_VIEW);
  const usual = distances[Math.floor(distances.length / 2)] ?? 0;
  const reach = 1.2 * Math.max(centre * 0.002, ...distances.filter((distance) => distance <= 6 * usual));
  return [Math.max(0, centre - reach), centre + reach];
}
