import { svg } from './dom.js';

/** Strokes on a 24 by 24 grid. */
export const GLYPHS = {
  bell: 'M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 20.5h4',
  mesh: 'M10 5a2 2 0 1 0 4 0a2 2 0 1 0-4 0M3 18a2 2 0 1 0 4 0a2 2 0 1 0-4 0M17 18a2 2 0 1 0 4 0a2 2 0 1 0-4 0M11 7l-5 9M13 7l5 9M7 18h10',
  bed: 'M3 6v13M3 16h18v3M21 16v-3a3 3 0 0 0-3-3h-7v6M6 12.5a1 1 0 1 0 2 0a1 1 0 1 0-2 0',
  list: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  sliders: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  person: 'M8.5 8a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0M5 20a7 5.5 0 0 1 14 0',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  quiet: 'M4 9.5v5h3.5L12 18V6L7.5 9.5zM16 9.5l5 5M21 9.5l-5 5',
  sound: 'M4 9.5v5h3.5L12 18V6L7.5 9.5zM15.5 9a4 4 0 0 1 0 6M18 6.5a7.5 7.5 0 0 1 0 11',
  download: 'M12 4v11M7.5 11l4.5 4.5l4.5-4.5M5 20h14',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  waves: 'M4 9q2-4 4 0t4 0t4 0t4 0M4 15q2-4 4 0t4 0t4 0t4 0',
  up: 'M12 21V8M7 13l5-5l5 5',
  down: 'M12 4v12M7 11l5 5l5-5M5 20h14',
  door: 'M11 5H6v14h5M10 12h10M16.5 8.5L20 12l-3.5 3.5',
  pulse: 'M3 11h5l2-4l4 9l2-5h5',
  question: 'M8.5 9a3.5 3.5 0 1 1 5 3.2c-1 .5-1.5 1.3-1.5 2.3M12 18.5v.1',
  battery: 'M3 8h15v8H3zM21 10.5v3M6 11v2',
  cross: 'M6 6l12 12M18 6L6 18',
  silent: 'M4 10a12 12 0 0 1 16 0M8 14a6 6 0 0 1 8 0M12 18v.1M5 4l14 16',
  plug: 'M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4',
  clock: 'M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0M12 8v4l3 2',
  mast: 'M12 10v11M8.5 6a5 5 0 0 0 0 7M15.5 6a5 5 0 0 1 0 7M5.5 3.5a9 9 0 0 0 0 12M18.5 3.5a9 9 0 0 1 0 12',
  disk: 'M5 7a7 3 0 1 0 14 0a7 3 0 1 0-14 0v10a7 3 0 0 0 14 0V7M5 12a7 3 0 0 0 14 0',
  send: 'M4 12l16-7l-6 15l-3-6zM11 14l9-9',
  key: 'M3 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M11 12h10v4M17 12v3',
};

/** @param {keyof GLYPHS} name */
export function icon(name) {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' },
    svg('path', { d: GLYPHS[name] }),
  );
}
