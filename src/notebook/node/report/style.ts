export const STYLE = `
body { margin: 0; color: #222; background: white; font: 16px/1.55 system-ui, sans-serif; }
main { max-width: 860px; margin: 0 auto; padding: 16px 20px 80px; }
h1, h2, h3 { line-height: 1.25; }
h2 { margin-top: 2em; padding-bottom: 0.2em; border-bottom: 1px solid #ddd; }
a { color: #0061a0; }
code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
:not(pre) > code { padding: 1px 4px; border-radius: 3px; background: #f2f3f5; }
pre { margin: 12px 0; padding: 10px 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
.source, .text pre { border-left: 3px solid #c9d3dd; background: #f6f7f9; }
.stderr, .warning { padding: 10px 12px; background: #fdecea; }
.output { margin: 12px 0; overflow-x: auto; }
.output img { max-width: 100%; }
table { border-collapse: collapse; margin: 8px 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; }
.output th, .output td { text-align: right; white-space: nowrap; }
.text th:not([align]) { text-align: left; }
thead { border-bottom: 1px solid #222; }
tbody tr:nth-child(even) { background: #f6f7f9; }
.token.comment { color: #66707a; }
.token.keyword, .token.boolean { color: #8a2a8a; }
.token.string, .token.number { color: #00694d; }
.token.function, .token.class-name { color: #0061a0; }
`;
