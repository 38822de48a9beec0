const SVG = 'http://www.w3.org/2000/svg';
const WIDTH = 96;
const HEIGHT = 22;

function shape(tag, attributes) {
  const node = document.createElementNS(SVG, tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  return node;
}

/** A small chart of two prices or more. The chart library would be too slow for one in every row. */
export function sparkline(prices, label) {
  const low = Math.min(...prices);
  const high = Math.max(...prices);
  const x = (at) => (at * WIDTH) / (prices.length - 1);
  const y = (price) => (high === low ? HEIGHT / 2 : 1 + ((high - price) * (HEIGHT - 2)) / (high - low));
  const points = prices.map((price, at) => `${x(at).toFixed(1)},${y(price).toFixed(1)}`).join(' ');
  const node = shape('svg', { class: 'sparkline', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img' });
  node.setAttribute('aria-label', label);
  node.append(shape('polyline', { points }));
  return node;
}
