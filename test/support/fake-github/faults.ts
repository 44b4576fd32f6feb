import type { Fault } from './types.js'

const badGateway = { status: 502, body: { message: 'Server Error' } }

/** The ways in which one request to GitHub goes wrong. */
export const FAULTS: Record<string, () => Fault> = {
  '502': () => ({ answer: badGateway }),
  '502 after the effect': () => ({ answer: badGateway, afterEffect: true }),
  'secondary rate limit': () => ({
    answer: {
      status: 403,
      headers: { 'retry-after': '1' },
      body: { message: 'You have exceeded a secondary rate limit.' },
    },
  }),
  'primary rate limit': () => ({
    answer: {
      status: 429,
      headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Math.floor(Date.now() / 1000)) },
      body: { message: 'API rate limit exceeded' },
    },
  }),
  'dropped connection': () => ({ answer: 'drop' }),
  'connection dropped after the effect': () => ({ answer: 'drop', afterEffect: true }),
  'answer cut short': () => ({ answer: 'truncate', afterEffect: true }),
}
