import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { htmlDocument } from '../html/document.js';
import { colouredShares, executablePath } from '../testing/browser.js';
import { AUDIT, check, field, greenRun, largeRun, MARKUP, redRun, run } from '../testing/runs.js';
import { junitXml } from '../text/junit.js';

if (!executablePath) console.warn('No Chromium on PATH: the tests of the HTML report are skipped.');

describe.skipIf(!executablePath)('index.html in Chromium', () => {
  const red = redRun();
  const complaints = [];
  let folder, browser, page;
  let opened = 0;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'peclet-page-'));
    browser = await chromium.launch({ executablePath });
    page = await (await browser.newContext({ offline: true })).newPage();
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('request', (request) => request.isNavigationRequest() || complaints.push(request.url()));
  });
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open(results, hash = '', size = { width: 1280, height: 900 }) {
    const file = join(folder, `${opened++}.html`);
    writeFileSync(file, htmlDocument(results));
    await page.setViewportSize(size);
    await page.goto(`${pathToFileURL(file)}${hash}`);
  }
  const go = (hash) =>
    page.evaluate(
      (to) =>
        new Promise((done) => {
          addEventListener('hashchange', () => setTimeout(done), { once: true });
          location.hash = to;
        }),
      hash,
    );
  const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
  const text = () => page.locator('main').innerText();
  const listed = () => page.locator('main tbody a').allInnerTexts();
  const print = () => page.evaluate(() => dispatchEvent(new Event('beforeprint')));

  test('the first screen of a red run says what broke, worst first, and what moved', async () => {
    await open(red);
    expect(await page.locator('h1').innerText()).toMatch(/Fail.*5 of 8/);
    const first = page.locator('.items tbody tr').first();
    expect(await first.innerText()).toMatch(/front\/upwind.*order fell from 2.01 to 1.02.*largest at x = 0/s);
    expect((await page.getByText('What moved').boundingBox()).y).toBeLessThan(900);
    expect(await text()).toMatch(/mixing\/retired\/particles\s+no longer exists/);
  });

  test('a green run has nothing broken, and names the checks closest to their tolerance', async () => {
    await open(greenRun());
    expect(await text()).toMatch(/Pass.*1 unchanged.*Closest to their tolerance.*?walls\/plume\/central/s);
    expect(await text()).not.toContain('What broke');
  });

  test('search and filters narrow the list, and live in the address', async () => {
    await open(red, '#checks');
    await page.selectOption('[name=verdict]', 'red');
    await eventually(listed).toHaveLength(5);
    await page.selectOption('[name=family]', 'walls');
    await page.selectOption('[name=solver]', 'central');
    await eventually(listed).toEqual(['walls/plume/central']);
    await page.reload();
    expect(await listed()).toEqual(['walls/plume/central']);
    await go('#checks?reference=baseline');
    expect(await listed()).toEqual(['mixing/blob/particles']);
    await go('#checks');
    await page.locator('[type=search]').pressSequentially('MASS drifts');
    await eventually(listed).toEqual(['mixing/conservative/upwind']);
  });

  test('every check has a link that the keyboard can follow, and Back returns', async () => {
    await open(red);
    for (const { id, command } of red.checks) {
      await page.getByLabel(`${id}: `).press('Enter');
      await eventually(() => page.locator('.command code').first().textContent()).toBe(command);
      await page.goBack();
    }
  });

  test.each([
    ['#check?id=walls/front/upwind', 3, /before\s+pass.*GCI.*proves the solver right.*diffusivity\s+0.1/s],
    ['#check?id=walls/plume/central', 4, /Solution.*Reference.*Difference.*Difference before/s],
    ['#check?id=mixing/walk/particles', 2, /confidence bound over 8 seeds/],
    ['#check?id=mixing/conservative/upwind', 0, /shrunk 7 times.*velocity\s+\[1\].*peclet solve upwind/s],
    ['#papers', 1, /not reproduced\s.*3.66\s+4.364.*out of reach/s],
    ['#precision', 1, /The front case/],
    ['#pictures', red.figures.length, /A boundary layer on a stretched grid/],
  ])('%s fits a phone, and prints its %i charts, none blank', async (hash, count, words) => {
    await open(red, hash, { width: 360, height: 700 });
    expect(await text()).toMatch(words);
    await print();
    const shares = await page.evaluate(colouredShares);
    expect(shares.filter((share) => share > 0)).toHaveLength(count);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test('a chart is drawn when it nears the screen, in the colours of the theme', async () => {
    await open(red, '#pictures', { width: 400, height: 500 });
    const corner = (at) =>
      page
        .locator('canvas')
        .nth(at)
        .evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);
    await eventually(() => corner(0)).toEqual([255, 255, 255, 255]);
    expect(await corner(-1)).toEqual([0, 0, 0, 0]);
    await page.getByLabel('Switch between light and dark').click();
    await page.keyboard.press('End');
    await eventually(() => corner(-1)).toEqual([23, 28, 35, 255]);
    expect(await page.locator('header').evaluate((bar) => getComputedStyle(bar).backgroundColor)).toBe(
      'rgb(23, 28, 35)',
    );
  });

  test('the CSV of a check holds its numbers exactly', async () => {
    await open(red, '#check?id=mixing/blob/particles');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByLabel(/field.c.csv/).click(),
    ]);
    const [header, ...rows] = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\r\n');
    expect(header).toBe('x,c,reference,error');
    expect(rows.map((row) => Number(row.split(',')[1]))).toEqual(red.checks[3].comparisons[0].data.got);
  });

  test('markup in a title or a message stays text, in the page and in junit.xml', async () => {
    await open(red);
    await page.locator('.items a', { hasText: 'a b&c' }).click();
    await eventually(() => page.locator('h1').textContent()).toContain(MARKUP.slice(0, -1));
    expect(await page.locator('img').count()).toBe(0);
    const message = await page.evaluate(
      (xml) =>
        new DOMParser().parseFromString(xml, 'text/xml').querySelector('error')?.getAttribute('message'),
      junitXml(red),
    );
    expect(message).toBe(`=1+1 ${MARKUP.slice(0, -2)}\ufffd\ufffd`);
  });

  test('an audit leads with its likeliest suspect, and a run of one check shows that check', async () => {
    await open(run([check('a/b/mine', { comparisons: [field(5e-3)] })], { audit: AUDIT }));
    expect(await text()).toMatch(
      /Likeliest suspect: boundary:robin.*diffusivity.*suspect: time.*Difference/s,
    );
  });

  test('with 10,000 checks the page builds only what is in view, and finds any check', async () => {
    await open(largeRun(10_000, 4));
    expect(await page.locator('main *').count()).toBeLessThan(5000);
    await go('#checks');
    expect(await listed()).toHaveLength(100);
    await page.fill('[type=search]', 'case4999/solver1');
    await eventually(listed).toEqual(['family3/case4999/solver1']);
  });
});
