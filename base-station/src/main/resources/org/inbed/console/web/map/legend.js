import { h, svg } from '../lib/dom.js';

/** @param {string} style */
const line = (style, grade = 'good') =>
  svg('g', { class: `link ${style}` }, svg('path', { class: grade, d: 'M-11 0H11' }));
/** @param {string} style */
const disc = (style) =>
  svg('g', { class: `device ${style}` }, svg('circle', { class: 'body', r: 6 }));
/** @param {string} style */
const bed = (style) =>
  svg(
    'g',
    { class: `device wearable ${style}` },
    svg('rect', { class: 'body', x: -9, y: -6, width: 18, height: 12, rx: 3 }),
  );

/** @satisfies {Record<string, () => [SVGElement, string]>} */
const ENTRIES = {
  good: () => [line('parent'), '90 % or more arrive'],
  fair: () => [line('parent', 'fair'), '70 to 90 %'],
  poor: () => [line('parent', 'poor'), 'Under 70 %'],
  spare: () => [line('spare'), 'Spare'],
  stale: () => [line('parent stale'), 'Old data'],
  relay: () => [disc('relay up'), 'Relay'],
  cutOff: () => [disc('relay cut_off'), 'Cut off'],
  nurse: () => [disc('nurse up'), 'Nurse, roughly'],
  bed: () => [bed('up'), 'Patient'],
  out: () => [bed('up out-of-bed'), 'Out of bed'],
  silentBed: () => [bed('down'), 'Not heard'],
  risk: () => [svg('g', { class: 'risk-area' }, svg('circle', { r: 7 })), 'Risk area'],
};

/** @param {(keyof ENTRIES)[]} names */
export function legend(names) {
  const items = names.map((name) => {
    const [sample, label] = ENTRIES[name]();
    return h(
      'li',
      {},
      svg('svg', { viewBox: '-12 -8 24 16', 'aria-hidden': 'true' }, sample),
      label,
    );
  });
  return h('ul', { class: 'legend' }, items);
}
