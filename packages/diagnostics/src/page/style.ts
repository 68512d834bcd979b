export const STYLE = `
:root { color-scheme: light dark; --page: #f4f6f9; --card: #fff; --line: #dfe4ec; --text: #1a2332;
  --dim: #5d6b80; --blue: #1769d2; --violet: #7748d0; --good: #15753f; --warn: #965a00; --bad: #c4292e }
@media (prefers-color-scheme: dark) { :root { --page: #0f141c; --card: #181f2b; --line: #2a3445; --text: #e4e9f1;
  --dim: #94a1b5; --blue: #62a8ff; --violet: #b394f5; --good: #55cf8a; --warn: #efb34f; --bad: #ff8084 } }
* { box-sizing: border-box; margin: 0 }
body { max-width: 1080px; margin: auto; padding: 24px; background: var(--page); color: var(--text);
  font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px }
header > :last-child { margin-left: auto }
h1 { font-size: 22px }
h2 { margin: 22px 0 8px; color: var(--dim); font-size: 12px; letter-spacing: .06em; text-transform: uppercase }
h3 { font-size: 16px }
h3, code, .problems { overflow-wrap: anywhere }
a { margin-left: 14px; color: var(--blue) }
small, dt, figcaption, .none { color: var(--dim); font-size: 12px }
ul { padding: 0; list-style: none }
article, .problems li, #offline { margin-top: 10px; padding: 14px 18px; border: 1px solid var(--line);
  border-radius: 10px; background: var(--card) }
.problems li, #offline { padding: 8px 14px; border-left: 4px solid }
#offline { margin: 0 0 14px; color: var(--bad) }
#offline:not([hidden]) + main { opacity: .55 }
.tag { padding: 2px 10px; border-radius: 99px; font-size: 12px; font-weight: 600;
  background: color-mix(in srgb, currentColor 12%, transparent) }
.held, .itemsPerSecond { color: var(--blue) }
.concurrency { color: var(--violet) }
.healthy, .run-completed, .breaker-closed { color: var(--good) }
.degraded, .run-aborted, .breaker-half-open, .retried { color: var(--warn) }
.unhealthy, .run-failed, .breaker-open, .failed, .bad { color: var(--bad) }
.progress { display: flex; align-items: center; gap: 14px; margin-top: 10px }
progress { flex: 1; height: 8px; appearance: none; overflow: hidden; border: 0; border-radius: 4px;
  background: var(--line) }
progress::-webkit-progress-bar { background: var(--line) }
progress::-webkit-progress-value { background: var(--blue) }
progress::-moz-progress-bar { background: var(--blue) }
.body { display: grid; grid-template-columns: repeat(auto-fit, minmax(240px, 1fr)); gap: 12px 28px; margin-top: 12px }
dl { display: grid; grid-template-columns: repeat(3, 1fr); align-content: start; gap: 8px }
dd, figcaption b { font-size: 17px; font-weight: 600 }
figcaption b { margin-left: 6px; color: var(--text) }
svg { display: block; width: 100%; height: 52px }
polygon { fill: currentColor; opacity: .12 }
polyline { fill: none; stroke: currentColor; stroke-width: 1.75; stroke-linejoin: round;
  vector-effect: non-scaling-stroke }
.errors { margin-top: 10px; padding-top: 8px; border-top: 1px solid var(--line); font-size: 12px }
.errors li { display: grid; grid-template-columns: 48px 1fr auto; align-items: baseline; gap: 10px; padding: 2px 0 }
.stages { margin-top: 10px; overflow-x: auto }
table { width: 100%; border-collapse: collapse }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap }
thead th { color: var(--dim); font-size: 12px; font-weight: 400 }
tr > :first-child, tr > :last-child { text-align: left }
tbody th { min-width: 130px; white-space: normal; overflow-wrap: anywhere }
tbody em { color: var(--dim); font-weight: 400 }
td svg { width: 170px; height: 10px; border-radius: 3px }
.slowest { color: var(--warn); overflow-wrap: anywhere }
.bottleneck { background: color-mix(in srgb, var(--warn) 12%, transparent) }
.bottleneck th { box-shadow: inset 4px 0 var(--warn) }
.legend { display: flex; flex-wrap: wrap; justify-content: end; gap: 0 14px; margin-top: 8px }
.legend i { display: inline-block; width: 9px; height: 9px; margin-right: 5px; background: currentColor }
rect { fill: currentColor }
.busy { color: var(--blue) }
.limited { color: var(--warn) }
.blocked { color: var(--violet) }
.starved { color: var(--line) }
code { font-family: ui-monospace, monospace }
`;
