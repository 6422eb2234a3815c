// A device's history, one small plot for each quantity that it has reported.
import { api } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { card, select } from '../lib/widgets.js';
import { minute, NOTHING } from '../lib/words.js';
/** @import { History } from '../types.js' */

const HEIGHT_PX = 160;
const REFRESH_MS = 30_000;
const LEAST_SECONDS = 600;
const COLOURS = ['#14968a', '#8b6ce0', '#e08a1e'];
const AXIS = { stroke: '#7d8896', grid: { stroke: '#7d889630', width: 1 }, ticks: { show: false } };

/** From so many seconds between ticks on, that format. The nulls leave out a second line. */
const TICKS = [
  [86_400, '{D} {MMM}'],
  [60, '{HH}:{mm}'],
  [0, '{HH}:{mm}:{ss}'],
].map((tick) => [...tick, ...Array(6).fill(null), 1]);

/** @typedef {{title: string, series: Record<string, string>, times?: number, range: [number, number]}} Plot */

/** An axis covers at least its range, so that noise does not look like news. @type {Plot[]} */
const PLOTS = [
  {
    title: 'Frames that arrive, %',
    series: { forward_pdr: 'To parent', reverse_pdr: 'Back' },
    times: 100,
    range: [0, 100],
  },
  { title: 'Signal, dBm', series: { rssi_dbm: 'Signal' }, range: [-100, -60] },
  { title: 'Sends per alarm, all the way', series: { path_etx: 'Expected' }, range: [0, 10] },
  {
    title: 'Frames a minute',
    series: { sent_per_min: 'Sent', no_ack_per_min: 'No ack', channel_busy_per_min: 'Busy' },
    range: [0, 20],
  },
  {
    title: 'Parent changes a minute',
    series: { parent_changes_per_min: 'Changes' },
    range: [0, 4],
  },
  { title: 'Waiting to send', series: { queue: 'Messages' }, range: [0, 4] },
  { title: 'Battery, V', series: { battery_mv: 'Battery' }, times: 0.001, range: [2, 3.2] },
  { title: 'Heart rate, bpm', series: { heart_rate_bpm: 'Heart rate' }, range: [40, 120] },
];

/**
 * @param {number} device
 * @param {AbortSignal} signal
 */
export async function historyPlots(device, signal) {
  const span = select(
    'hours',
    [
      [1, 'Last hour'],
      [24, 'Last day'],
      [168, 'Last week'],
      [720, 'Last 30 days'],
    ],
    24,
  );
  span.ariaLabel = 'Period';
  const grid = h('div', { class: 'plots' });
  /** @type {Map<Element, import('uplot')>} */
  const charts = new Map();
  const resizes = new ResizeObserver((changes) => {
    for (const { target, contentRect } of changes) {
      charts.get(target)?.setSize({ width: contentRect.width, height: HEIGHT_PX });
    }
  });
  const clear = () => {
    resizes.disconnect();
    charts.forEach((chart) => chart.destroy());
    charts.clear();
  };

  async function load() {
    /** @type {[History, {default: typeof import('uplot')}]} */
    const [history, { default: UPlot }] = await Promise.all([
      api('GET', `/devices/${device}/history?hours=${span.value}`),
      import('/vendor/uplot.js'),
    ]);
    if (signal.aborted) return;
    clear();
    const reported = (/** @type {string} */ name) =>
      history.series[name].some((value) => value !== null);
    const figures = PLOTS.filter((plot) => Object.keys(plot.series).some(reported)).map((plot) => {
      const figure = h('figure', {}, h('figcaption', {}, plot.title));
      charts.set(figure, new UPlot(options(plot), columns(plot, history), figure));
      resizes.observe(figure);
      return figure;
    });
    fill(
      grid,
      figures.length > 0
        ? figures
        : h('p', { class: 'empty' }, 'Nothing to plot yet. A point is added every minute.'),
    );
  }

  // A failure is announced by the page's other requests, which fail too.
  const reload = () => load().catch(() => {});
  span.addEventListener('change', reload);
  const timer = setInterval(reload, REFRESH_MS);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    clear();
  });
  await load();
  return card('History', span, grid);
}

/**
 * @param {Plot} plot
 * @param {History} history
 * @returns {import('uplot').AlignedData}
 */
function columns({ series, times = 1 }, history) {
  const scaled = (/** @type {string} */ name) =>
    history.series[name].map((value) => (value === null ? null : value * times));
  return [history.times, ...Object.keys(series).map(scaled)];
}

/**
 * @param {Plot} plot
 * @returns {import('uplot').Options}
 */
function options({ series, range }) {
  return {
    width: 280,
    height: HEIGHT_PX,
    scales: {
      x: {
        range: (chart) => {
          const last = chart.data[0][chart.data[0].length - 1];
          return [Math.min(chart.data[0][0], last - LEAST_SECONDS), last];
        },
      },
      y: { range: (_, low, high) => [Math.min(low, range[0]), Math.max(high, range[1])] },
    },
    axes: [
      { ...AXIS, size: 28, space: 70, values: TICKS },
      { ...AXIS, size: 44, space: 24 },
    ],
    series: [
      { label: 'At', value: pointedOrLast((seconds) => minute(seconds * 1000)) },
      ...Object.values(series).map((label, i) => ({
        label,
        stroke: COLOURS[i],
        width: 1.5,
        value: pointedOrLast((value) => `${Number(value.toFixed(2))}`),
      })),
    ],
  };
}

/**
 * @param {(value: number) => string} format
 * @returns {import('uplot').Series.Value}
 */
function pointedOrLast(format) {
  return (chart, _, series, pointed) => {
    const value = chart.data[series]?.[pointed ?? chart.data[0].length - 1];
    return value == null ? NOTHING : format(value);
  };
}
