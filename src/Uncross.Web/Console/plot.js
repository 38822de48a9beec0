import { el } from './dom.js';

// Plotly reads some markup in its labels, so no chart is ever given a symbol or an id.
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
export const axis = (more) => ({
  gridcolor: colour('line'),
  zeroline: false,
  fixedrange: true,
  automargin: true,
  ...more,
});
export const steps = (name, points, line, more) => ({
  name,
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
  mode: 'lines',
  line: { shape: 'hv', width: 2, ...line },
  ...more,
});
export const diamonds = (name, points, size) =>
  steps(name, points, {}, { mode: 'markers', marker: { symbol: 'diamond', size, color: colour('warn') } });
export const shade = (x0, x1, tint, name, isFirst) => ({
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

export function chart(label, emptyText, size = '') {
  const plot = el('div', { className: `chart ${size}`, role: 'img', 'aria-label': label, hidden: true });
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
