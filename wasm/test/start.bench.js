// Prints the download and the time to the first frame, beside those of a bare Ebitengine app on the same server.
import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { bareFiles, gzippedSize, playerFiles } from "./bare.js";
import { launch, median } from "./harness.js";

const [bare, player] = [bareFiles(), playerFiles()];
const compare = (what, ours, theirs, unit) => console.log(`${what}: ${ours} ${unit}; bare: ${theirs} ${unit}; ${(ours / theirs).toFixed(2)}×`);
compare("Download, gzipped", (gzippedSize(player) / 1e6).toFixed(3), (gzippedSize(bare) / 1e6).toFixed(3), "MB");

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const packed = Object.fromEntries(Object.entries({ ...bare, ...player }).map(([name, content]) => [`/${name}`, gzipSync(content)]));
const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://host");
  if (packed[pathname]) response.writeHead(200, { "Content-Type": types[extname(pathname)], "Content-Encoding": "gzip" }).end(packed[pathname]);
  else response.writeHead(404).end();
}).listen(0, "127.0.0.1");
await once(server, "listening");

function noteFirstFrame() {
  window.firstFrame = new Promise((resolve) => {
    new MutationObserver(() => document.documentElement.dataset.state === "ready" && resolve(performance.now())).observe(document, { attributes: true, subtree: true });
  });
}

const browser = await launch();
for (const [network, megabits, rounds] of [["loopback", -1, 7], ["10 Mbit/s", 10, 3]]) {
  const times = { "index.html": [], "bare.html": [] };
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(times)) {
      const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
      const session = await page.context().newCDPSession(page);
      await session.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput: Math.max(-1, (megabits * 1e6) / 8), uploadThroughput: -1 });
      await page.addInitScript(noteFirstFrame);
      await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
      times[name].push(await page.evaluate(() => window.firstFrame));
      await page.close();
    }
  }
  compare(`First frame, ${network}`, median(times["index.html"]).toFixed(0), median(times["bare.html"]).toFixed(0), "ms");
}
await browser.close();
server.close();
