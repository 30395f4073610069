import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The browser on PATH, or the one that `npx playwright-core install chromium` fetched. */
export const executablePath = [
  ...NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
  chromium.executablePath(),
].find((path) => existsSync(path));

/** Runs in the page: the share of pixels with a hue, clear of the legend and the colour bar. Axes have none. */
export const colouredShares = () =>
  [...document.querySelectorAll('canvas')].map((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, 0.6 * canvas.width, 0.6 * canvas.height);
    let coloured = 0;
    for (let at = 0; at < data.length; at += 4) if (Math.abs(data[at] - data[at + 2]) > 40) coloured++;
    return (4 * coloured) / data.length;
  });
