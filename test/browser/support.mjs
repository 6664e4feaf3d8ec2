import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { ROOT } from '../support/command.mjs';
import { serve } from '../support/servers.mjs';

export const DIST = `${ROOT}packages/query-sparql-geo/dist`;

const MEDIA_TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.jsonld': 'application/ld+json',
};
const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

/** Gives the origin of a plain file server. */
export function serveFolder(folder, extraFiles = {}) {
  return serve(({ pathname }) => {
    const name = pathname.slice(1) || 'index.html';
    const content = extraFiles[name] ?? (existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined);
    return [content === undefined ? 404 : 200, MEDIA_TYPES[extname(name)] ?? 'application/octet-stream', content];
  });
}

/** A page that cannot leave loopback. It notes its errors, and what it asked of other hosts. */
export async function openPage(url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 820 }, ...options });
  const page = Object.assign(await context.newPage(), { errors: [], outsideRequests: [] });
  page.setDefaultTimeout(30_000);
  page.on('pageerror', error => page.errors.push(error.message));
  await context.route(({ hostname, protocol }) => hostname !== '127.0.0.1' && protocol.startsWith('http'), (route) => {
    page.outsideRequests.push(route.request().url());
    return route.abort();
  });
  await page.goto(url);
  return page;
}
