// Prints the time from dropping a long log on the page until it is drawn.
import { execFileSync } from "node:child_process";
import { command, launch, median, serve, settled } from "./harness.js";

const log = execFileSync(command, ["convert", "-", "--to", "shiviz"], { input: "simulate mailboxes\nprocesses 8\nrounds 2950", maxBuffer: 1e8, encoding: "utf8" });
const [server, browser] = [await serve(), await launch()];
const times = [];
for (let round = 0; round < 5; round++) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.url);
  await settled(page);
  await page.waitForTimeout(1000);
  times.push(await page.evaluate(async (text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "long.log"));
    const start = performance.now();
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    while (!document.querySelector(".subtitle")?.textContent.includes("Every stamp is right")) await new Promise((resolve) => setTimeout(resolve));
    await new Promise(requestAnimationFrame); // after the player's own, which paints
    return performance.now() - start;
  }, log));
  await page.close();
}
console.log(`A log of ${(log.split("\n").length - 3) / 2} events, opened, checked and drawn: ${median(times).toFixed(0)} ms, the median of 5 fresh pages`);
await browser.close();
server.stop();
