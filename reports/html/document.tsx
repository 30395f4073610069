// index.html: the page's script, styles and data in one file. Its policy forbids every request.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { render } from 'preact-render-to-string';
import { assetPath } from '../assets.js';
import type { Results } from '../results.js';
import { pack } from './pack.js';

export function htmlDocument(results: Results): string {
  const script = readFileSync(assetPath('page.js'), 'utf8');
  const digest = createHash('sha256').update(script).digest('base64');
  // Without "<", no text can end the element that holds it.
  const data = JSON.stringify(pack(results)).replaceAll('<', '\\u003c');
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content={`default-src 'none'; script-src 'sha256-${digest}'; style-src 'unsafe-inline'; img-src data:`}
        />
        <link rel="icon" href="data:," />
        <title>{`peclet: ${results.verdict}`}</title>
        <style dangerouslySetInnerHTML={{ __html: readFileSync(assetPath('page.css'), 'utf8') }} />
      </head>
      <body>
        <noscript>
          <h1>{`peclet: ${results.verdict}`}</h1>
          <p>{results.summary}</p>
          <p>This report needs JavaScript. Without it, read summary.md and the pictures in charts/.</p>
        </noscript>
        <div id="app" />
        <script id="data" type="application/json" dangerouslySetInnerHTML={{ __html: data }} />
        <script dangerouslySetInnerHTML={{ __html: script }} />
      </body>
    </html>
  );
  return `<!doctype html>\n${render(page)}\n`;
}
