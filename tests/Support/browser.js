// Usage: node browser.js CHROMIUM. Drives the browser for BrowserPage.cs: one JSON request a line in, one JSON answer a line out.
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

// WebGL runs on an emulated GPU, which is slow, so the rest of the page is drawn without it.
const flags = ["--enable-unsafe-swiftshader", "--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"];
const browser = await chromium.launch({ executablePath: process.argv[2], args: flags });
const tabs = [];

async function open(url, width, height, dark) {
  const page = await browser.newPage({ viewport: { width, height }, colorScheme: dark ? "dark" : "light", reducedMotion: "reduce", offline: true });
  const problems = [];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && problems.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => problems.push(`exception: ${error.message}`));
  page.on("request", (request) => request.url().split("?")[0] !== url && !request.url().startsWith("data:") && problems.push(`request: ${request.url()}`));
  page.on("dialog", (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(url);
  return tabs.push({ page, problems }) - 1;
}

// A method is a path from Playwright's Page, such as "click" or "keyboard.press".
async function answer({ tab, method, args }) {
  if (method === "open") {
    return open(...args);
  }
  const { page, problems } = tabs[tab];
  if (method === "problems") {
    return problems;
  }
  const [first, second] = method.split(".");
  const value = await (second ? page[first][second](...args) : page[first](...args));
  return method.startsWith("waitFor") || method === "screenshot" ? null : value;
}

for await (const line of createInterface({ input: process.stdin })) {
  const reply = await answer(JSON.parse(line)).then((value) => ({ value: value ?? null }), (error) => ({ error: error.message }));
  console.log(JSON.stringify(reply));
}
await browser.close();
