// The baseline: a bare Ebitengine app, built and served in the usual way.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./harness.js";

export function bareFiles() {
  const go = (...args) => execFileSync("go", args, { cwd: root, encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
  const module = join(mkdtempSync(join(tmpdir(), "clocklanes-")), "bare.wasm");
  go("build", "-trimpath", "-ldflags=-s -w", "-o", module, "./wasm/test/bare");
  return {
    "bare.wasm": readFileSync(module),
    "wasm_exec.js": readFileSync(join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js")),
    "bare.html": `<!doctype html><body><script src="wasm_exec.js"></script><script>
      const go = new Go();
      WebAssembly.instantiateStreaming(fetch("bare.wasm"), go.importObject).then(({ instance }) => go.run(instance));
    </script>`,
  };
}

export const playerFiles = () => Object.fromEntries(["index.html", "clocklanes.wasm", "player.js", "player.css"].map((name) => [name, readFileSync(join(root, "dist/web", name))]));

export const gzippedSize = (files) => Object.values(files).reduce((sum, content) => sum + gzipSync(content).length, 0);
