import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { root } from "./harness.js";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const folders = { "/course/week1/": join(root, "dist/web"), "/reveal/": join(root, "wasm/node_modules/reveal.js/dist") };

/**
 * A plain file server, as a course's would be: the site is under a sub-path, with
 * no CORS header, no caching and the wrong type for the module.
 */
export async function host(t, { pages = {}, headers = {}, intercept } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://host");
    requests.push(pathname);
    if (await intercept?.(pathname, response)) return;
    const prefix = Object.keys(folders).find((folder) => pathname.startsWith(folder));
    const body = pages[pathname] ?? (prefix && (await readFile(join(folders[prefix], pathname.slice(prefix.length))).catch(() => null)));
    response.writeHead(body ? 200 : 404, { "Content-Type": types[extname(pathname)] ?? "text/plain", "Cache-Control": "no-store", ...headers });
    response.end(body ?? "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, site: `${origin}/course/week1/`, pages, requests };
}

export const pageWith = (body) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><body>${body}`;

/** The frame of the n-th widget, once it is ready. */
export async function widget(page, n = 0) {
  const frame = await (await page.locator("iframe").nth(n).elementHandle()).contentFrame();
  await frame.locator("html[data-state=ready]").waitFor({ state: "attached" });
  return frame;
}
