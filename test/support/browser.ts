import { existsSync } from 'node:fs'
import { chromium, type Browser } from 'playwright-core'
import { chromiumOnPath, UNPACKED_CHROMIUM } from '../../scripts/setup/chromium.js'

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** The Chromium on PATH, the one that `verify` unpacked, or else the installed Chrome, which macOS and Windows keep elsewhere. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = chromiumOnPath() ?? [UNPACKED_CHROMIUM].find(existsSync)
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: OFFLINE_FLAGS,
  })
}
