import { execFileSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Browser } from 'playwright-core'
import { formatBytes } from '../src/model/units.js'
import { launchBrowser } from '../test/support/browser.js'
import { distFile } from '../test/support/dist.js'
import { createFolder } from '../test/support/git-repo.js'

export const usage = 'CLONE'

const RUNS = 3

/** What must be on the page for each view to be of use. */
const READY = {
  overview: '.cards',
  findings: '.finding .line',
  treemap: '.tile',
  'treemap?detail=functions&table=hotspots': '.tile',
  graph: '.node',
}

/** From the start of navigation in a fresh profile until the frame after `selector` appears. */
async function timeToUsable(browser: Browser, url: string, selector: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')
  await page.goto(url, { waitUntil: 'commit' })
  await page.waitForFunction((wanted) => document.querySelector(wanted), selector)
  const wall = await page.evaluate(
    () =>
      new Promise<number>((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())))),
  )
  // The processor time of the page's process says more than the clock does on a busy machine.
  const { metrics } = await session.send('Performance.getMetrics')
  const cpu = 1000 * (metrics.find(({ name }) => name === 'ProcessTime')?.value ?? NaN)
  await page.close()
  return { wall, cpu }
}

function median(values: number[]): number {
  return Math.round(values.toSorted((a, b) => a - b)[values.length >> 1])
}

/** The size of a clone's report.html, and how soon each view is usable when a link opens it. */
export default async function ([clone]: string[]) {
  const out = createFolder()
  execFileSync(process.execPath, [distFile('cli.js'), 'scan', clone, '--out', out], {
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  const html = join(out, 'report.html')
  console.log(
    `report.html: ${formatBytes(statSync(html).size)}; report.json: ${formatBytes(statSync(join(out, 'report.json')).size)}`,
  )
  const browser = await launchBrowser()
  try {
    const rows = []
    for (const [view, selector] of Object.entries(READY)) {
      const times = []
      for (let run = 0; run < RUNS; run++)
        times.push(await timeToUsable(browser, `${pathToFileURL(html)}#/${view}`, selector))
      rows.push({
        view,
        'usable after, ms': median(times.map(({ wall }) => wall)),
        'page CPU, ms': median(times.map(({ cpu }) => cpu)),
      })
    }
    console.table(rows)
  } finally {
    await browser.close()
  }
}
