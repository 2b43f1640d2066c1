export const STYLESHEET = `
body { margin: 0; background: #f5f7fa; color: #1f2933; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; }
main { max-width: 1000px; margin: 0 auto; padding: 32px 20px; }
section + section { margin-top: 56px; }
h1 { margin: 0; font-size: 28px; line-height: 1.25; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h2 { margin: 0 0 4px; font-size: 17px; }
.brand { margin: 0 0 6px; color: #0072b2; font-size: 12px; font-weight: 700; letter-spacing: 0.12em; text-transform: uppercase; }
.note, figcaption, footer { margin: 6px 0 0; color: #52606d; font-size: 13.5px; }
.card { margin: 20px 0; padding: 20px 24px; overflow-x: auto; background: white; border: 1px solid #e4e7eb; border-radius: 10px; }
figure > svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
table { width: 100%; margin-bottom: 12px; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 8px 12px; border-bottom: 1px solid #e4e7eb; text-align: right; }
th { color: #52606d; font-size: 13px; font-weight: 600; }
tr > :first-child, tr > :last-child { text-align: left; }
td:first-child { font-weight: 600; white-space: nowrap; }
.lesion tr > :last-child { text-align: right; }
td svg { margin-right: 10px; vertical-align: middle; }
.good > :last-child { color: #067647; }
.bad > :last-child, .warning { color: #b42318; }
.refused { color: #52606d; }
a { color: #0072b2; }
.dense th, .dense td { padding: 4px 10px; font-size: 13.5px; }
.dense td:not(:last-child) { white-space: nowrap; }
.dense .wraps td:first-child { min-width: 14em; font-weight: 400; white-space: normal; }
.wraps td:last-child { color: #52606d; }
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 16px 0 36px; }
.part { font-size: 22px; }
summary { cursor: pointer; }
.problem { margin: 8px 0; padding: 10px 16px; background: #eef1f5; border-radius: 10px; }
.coverage td { vertical-align: top; }
.coverage th, .marks { text-align: left; white-space: nowrap; }
.coverage ul { min-width: 24em; margin: 4px 0; padding-left: 1em; }
.coverage summary { color: #52606d; white-space: nowrap; }
.covers { color: #0072b2; }
.refuses { color: #9aa5b1; }
@media print { body { background: white; } .card { break-inside: avoid; } }
`;
