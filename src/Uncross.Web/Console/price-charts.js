import * as format from './format.js';
import { axis, chart, colour, diamonds, shade, steps } from './plot.js';

const instant = (day, time) => `${day.date} ${time.slice(0, 12)}`;

/** Each value holds until the next point, and the last until `until`. A point without the value breaks the line. */
function held(day, points, name, until) {
  const ends = [...points.slice(1).map((point) => point.time), until];
  return points.flatMap((point, at) => {
    const value = point[name] ?? null;
    const start = [instant(day, point.time), value];
    const goesOn = points[at + 1]?.[name] !== undefined;
    return goesOn ? [start] : [start, [instant(day, ends[at]), value]];
  });
}

/** The two lines of the bands or the collars, as one entry of the legend. */
function limits(name, day, points, until, line) {
  return ['upper', 'lower'].map((end) =>
    steps(name, held(day, points, end, until), line, { legendgroup: name, showlegend: end === 'upper' }),
  );
}

const collarLines = (day, points, until) =>
  limits('Collars', day, points, until, { color: colour('bad'), dash: 'dash', width: 1.5 });

const indicativeLine = (day, points, until) =>
  steps('Indicative', held(day, points, 'price', until), { color: colour('warn'), width: 1.5 });

const hasPoints = (trace) => trace.y.some((value) => value !== null);

function axes(day, first, last) {
  const from = format.seconds(first);
  const to = format.seconds(last);
  const margin = Math.max(5, (to - from) / 60);
  const ends = [Math.max(0, from - margin), Math.min(86399, to + margin)];
  return {
    xaxis: axis({
      type: 'date',
      hoverformat: '%H:%M:%S',
      tickformat: to - from < 600 ? '%H:%M:%S' : '%H:%M',
      range: ends.map((time) => instant(day, format.clockTime(time))),
    }),
    yaxis: axis({ side: 'right', tickformat: '.2f', hoverformat: '.4~f' }),
  };
}

export function dayChart() {
  const { node, draw } = chart('Prices, bands and halts through the day', 'There is no price to draw yet.');

  function show(day, until, now) {
    const sales = day.prices.map((sale) => [instant(day, sale.time), sale.price]);
    const crosses = day.auctions
      .filter((auction) => auction.price !== undefined)
      .map((auction) => [instant(day, auction.time), auction.price]);
    const traces = [
      ...limits('Bands', day, day.bands, until, { color: colour('quiet'), dash: 'dot', width: 1.5 }),
      ...collarLines(day, day.collars, until),
      indicativeLine(day, day.indicative, until),
      steps('Last sale', sales, { color: colour('accent') }, { mode: sales.length < 30 ? 'lines+markers' : 'lines' }),
      diamonds('Auction', crosses, 11),
    ].filter(hasPoints);
    if (traces.length === 0) {
      draw(undefined);
      return;
    }
    const firsts = [day.prices[0], day.bands[0], day.collars[0], day.indicative[0], day.auctions[0]];
    const [first] = [...firsts.map((point) => point?.time), day.halts[0]?.from].filter(Boolean).sort();
    const shapes = day.halts.map((halt, number) =>
      shade(instant(day, halt.from), instant(day, halt.to ?? until), 'bad', 'Halt', number === 0),
    );
    draw(traces, { ...axes(day, first, now), shapes });
  }

  return { node, show };
}

/** The points since the line last broke, which are those of the coming auction. */
const sinceBreak = (points, name) => points.slice(points.findLastIndex((point) => point[name] === undefined) + 1);

export function indicativeChart() {
  const { node, draw } = chart(
    'The indicative price and the collars as they move',
    'No price has been published yet.',
    'low',
  );

  function show(day, until) {
    const updates = sinceBreak(day.indicative, 'referencePrice');
    if (updates.length === 0) {
      draw(undefined);
      return;
    }
    const traces = [
      ...collarLines(day, sinceBreak(day.collars, 'lower'), until),
      steps('Reference', held(day, updates, 'referencePrice', until), { color: colour('quiet'), width: 1 }),
      indicativeLine(day, updates, until),
    ];
    draw(traces.filter(hasPoints), axes(day, updates[0].time, until));
  }

  return { node, show };
}
