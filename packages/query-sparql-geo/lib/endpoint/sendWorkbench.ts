import { readdir, readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { switchesIn } from '../cli/switchOptions';
import { HttpError } from './messages';
import { type Options, namedUrls } from './options';

const SITE = join(__dirname, '..', 'workbench');
const MEDIA_TYPES = new Map(Object.entries({
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
  '.txt': 'text/plain',
}));
const POLICY = `default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: https://tile.openstreetmap.org`;

function pageFor(template: string, options: Options): string {
  const switches = new URLSearchParams(switchesIn(options.context) as Record<string, string>).toString().replaceAll('&', '&amp;');
  const page = template.replace('name="endpoint" content="', `$&sparql?${switches}`);
  return namedUrls(options).length === 0 ? page.replace('</title>', '$&<script src="early-preview.js"></script>') : page;
}

export async function sendWorkbench(path: string, response: ServerResponse, options: Options): Promise<void> {
  const name = path.slice(1) || 'index.html';
  const mediaType = MEDIA_TYPES.get(extname(name));
  // Only a name that the folder lists is ever looked up on the disk.
  if (!mediaType || !(await readdir(SITE)).includes(name)) {
    throw new HttpError(404, 'Not found. Queries go to /sparql.');
  }
  const text = await readFile(join(SITE, name), 'utf8');
  response.setHeader('content-type', `${mediaType}; charset=utf-8`);
  if (name === 'index.html') {
    response.setHeader('content-security-policy', POLICY).end(pageFor(text, options));
  } else {
    response.end(text);
  }
}
