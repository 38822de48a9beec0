import * as format from './format.js';
import { axis, chart, colour, diamonds, shade, steps } from './plot.js';

const TURNS_IN_VIEW = 40;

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
    const inView = curve.filter((stretch) => stretch.upper >= low && stretch.lower <= high);
    const line = (side) =>
      inView.flatMap((stretch) => [
        [clamp(stretch.lower), stretch[side]],
        [clamp(stretch.upper), stretch[side]],
      ]);

    // A step rises midway between two ticks, so that the shares at each tick can be read from a level stretch.
    draw(
      [
        steps('▲ Buy shares', line('buyQty'), { color: colour('buy'), shape: 'hvh' }),
        steps('▼ Sell shares', line('sellQty'), { color: colour('sell'), shape: 'hvh' }),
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
        shapes: range ? outOfRange(range, low, high) : [],
        annotations: price === undefined ? [] : [crossLabel(price, qty)],
      },
    );
  }

  return { node, show };
}

/** Shades the prices at which the auction could not run. The range itself is usually wider than the view. */
const outOfRange = (range, low, high) =>
  [
    [low, Math.min(range.lower, high)],
    [Math.max(range.upper, low), high],
  ]
    .filter(([from, to]) => from < to)
    .map(([from, to], number) => shade(from, to, 'quiet', 'Out of range', number === 0));

const crossLabel = (price, qty) => ({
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
});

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
