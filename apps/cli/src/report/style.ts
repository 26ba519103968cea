import { html } from './html.ts';

export const style = html`<style>
  :root {
    color-scheme: light dark;
    --page: light-dark(#f3f4f6, #14171b);
    --card: light-dark(#fff, #1d2127);
    --ink: light-dark(#1d242d, #e4e7eb);
    --quiet: light-dark(#5b6673, #9aa5b1);
    --rule: light-dark(#e1e4e8, #323942);
    --expected: light-dark(#5b9bd5, #4f8fd0);
    --alarm: light-dark(#c0292b, #ff7b72);
    --warning: light-dark(#9a6200, #e3b341);
  }
  body {
    margin: 0;
    background: var(--page);
    color: var(--ink);
    font:
      15px/1.5 system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: break-word;
  }
  main {
    max-width: 1140px;
    margin: auto;
    padding: 28px 16px;
  }
  h1 {
    margin: 0 0 16px;
    font-size: 26px;
  }
  h2 {
    display: inline;
    font-size: 17px;
  }
  h3 {
    margin: 20px 0 0;
    font-size: 15px;
  }
  p {
    margin: 8px 0;
  }
  pre {
    overflow: auto;
    font-size: 13px;
  }
  .quiet,
  .legend,
  th {
    color: var(--quiet);
    font-weight: 400;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(160px, 1fr));
    gap: 12px;
  }
  .tiles div,
  .card {
    padding: 14px 20px;
    background: var(--card);
    border: 1px solid var(--rule);
    border-radius: 8px;
  }
  .tiles b {
    display: block;
    font-size: 24px;
  }
  .card {
    margin-top: 12px;
  }
  summary {
    cursor: pointer;
  }
  .card details {
    margin-top: 14px;
  }
  .notes {
    margin: 10px 0;
    padding: 8px 12px 8px 28px;
    background: var(--page);
    border-radius: 6px;
    font-size: 14px;
  }
  .incident {
    padding-left: 14px;
    border-left: 3px solid var(--tone);
  }
  .incident b {
    color: var(--tone);
  }
  .alarm {
    --tone: var(--alarm);
  }
  .warning {
    --tone: var(--warning);
  }
  .idle {
    --tone: var(--quiet);
  }
  .scroll {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 14px;
  }
  th,
  td {
    padding: 5px 16px 5px 0;
    border-bottom: 1px solid var(--rule);
    text-align: left;
  }
  td + td {
    white-space: nowrap;
  }
  .bar {
    display: inline-block;
    width: 120px;
    height: 8px;
    background: var(--rule);
  }
  .bar span {
    display: block;
    height: 100%;
    background: var(--quiet);
  }
  .plots {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr));
    gap: 0 20px;
  }
  figure {
    margin: 14px 0 0;
    break-inside: avoid;
  }
  figcaption {
    font-size: 14px;
    font-weight: 600;
  }
  svg {
    display: block;
    width: 100%;
    fill: none;
  }
  text {
    fill: var(--quiet);
    font-size: 11px;
    text-anchor: middle;
  }
  text.y {
    text-anchor: end;
  }
  .grid {
    stroke: var(--rule);
  }
  .frame {
    stroke: var(--quiet);
  }
  .shade {
    fill: var(--tone);
    opacity: 0.13;
  }
  .line {
    stroke: var(--ink);
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .line.expected {
    stroke: var(--expected);
    stroke-width: 2;
  }
  .line.limit {
    stroke: var(--alarm);
    stroke-dasharray: 6 5;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 18px;
    font-size: 13px;
  }
  .key {
    display: inline-block;
    width: 18px;
    margin-right: 6px;
    vertical-align: middle;
  }
  .key.actual {
    border-top: 1px solid var(--ink);
  }
  .key.expected {
    border-top: 2px solid var(--expected);
  }
  .key.limit {
    border-top: 1px dashed var(--alarm);
  }
  .key:is(.alarm, .warning, .idle) {
    height: 12px;
    background: var(--tone);
    opacity: 0.25;
  }
  @media screen and (max-width: 760px) {
    svg.wide {
      overflow: visible;
    }
    .wide text {
      font-size: 24px;
    }
    .wide text:not(.y):nth-of-type(odd) {
      display: none;
    }
    .wide .line {
      vector-effect: non-scaling-stroke;
    }
    text {
      font-size: 15px;
    }
    .bar {
      display: none;
    }
    th,
    td {
      padding-right: 8px;
    }
  }
</style>`;
