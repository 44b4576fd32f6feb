import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import type { Browser, Locator, Page } from 'playwright-core'
import { launchBrowser } from '../support/browser.js'
import { createFolder } from '../support/git-repo.js'

const PATIENCE_MS = 60_000

/** Gives a file's tests their pages. A test fails on any script error, blocked resource, dialog or outside request. */
export function usePages(): (url: string) => Promise<Page> {
  let browser: Browser
  const problems: string[] = []
  beforeAll(async () => (browser = await launchBrowser()))
  afterAll(() => browser.close())
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close()
    expect(problems.splice(0)).toEqual([])
  })
  return async (url) => {
    // With no LANG, a headless build reports a language that Intl refuses.
    const page = await browser.newPage({ locale: 'en-US', viewport: { width: 1400, height: 900 } })
    const own = url.startsWith('file:') ? url.split('#')[0] : new URL(url).origin
    page.setDefaultTimeout(PATIENCE_MS)
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    page.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss())
    page.on('request', (request) => {
      const address = request.url()
      if (!address.startsWith(own) && !/^(blob|data):/.test(address)) problems.push(`request: ${address}`)
    })
    await page.goto(url)
    await page.locator('main > :not([role=status])').first().waitFor()
    return page
  }
}

/** Retries until the texts of the elements, with white space collapsed, match. */
export async function expectTexts(locator: Locator, expected: unknown[]): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS
  for (;;) {
    const texts = (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim())
    try {
      return expect(texts).toEqual(expected)
    } catch (error) {
      if (Date.now() > deadline) throw error
      await locator.page().waitForTimeout(50)
    }
  }
}

/** A copy of a report.html with parts of its report replaced, for states that a quick run cannot produce. */
export function withReport(htmlFile: string, changes: object, beside: object = {}): string {
  const file = join(createFolder(), 'report.html')
  const html = readFileSync(htmlFile, 'utf8').replace(/(?<=id="snapshot">)[^<]+/, (packed) => {
    const snapshot = JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString())
    Object.assign(snapshot.report, changes)
    return gzipSync(JSON.stringify({ ...snapshot, ...beside })).toString('base64')
  })
  writeFileSync(file, html)
  return file
}
