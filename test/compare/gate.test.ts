import { acceptGate, judge } from '../../src/compare/gate.js'
import { loosenedConfig } from '../../src/compare/loosened.js'
import { parseConfig } from '../../src/config/load.js'

const config = (text = '') => parseConfig(text, 'pacegate.yml')
const finding = (severity, status = 'new', ruleId = 'io-in-loop') => ({
  findings: [{ ruleId, severity, status, locations: [{ path: 'a.ts', startLine: 3 }] }],
})
const benchmark = (fields) => ({ benchmarks: [{ name: 'b', function: 'a.ts#b', ...fields }] })
const slower = benchmark({ verdict: 'regressed', latency: { ratio: 1.3, low: 1.2, high: 1.4, size: 100 } })
const steeper = benchmark({
  verdict: 'regressed',
  latency: { ratio: 0.5, low: 0.4, high: 0.6, size: 100 },
  growthChange: { kind: 'rise', exponent: 1 },
})

test.each([
  ['nothing', {}, '', 'passed', undefined],
  ['a new error', finding('error'), '', 'failed', 'New `io-in-loop` error at `a.ts:3`.'],
  ['an old error', finding('error', 'existing'), '', 'passed', undefined],
  ['a new warning', finding('warning'), '', 'passed', undefined],
  ['a new warning', finding('warning'), 'gate: { findings: warning }', 'failed', 'warning'],
  ['a new note', finding('note'), 'gate: { findings: warning }', 'passed', undefined],
  ['a new error', finding('error'), 'gate: { findings: never }', 'passed', undefined],
  [
    'a slowdown',
    slower,
    'gate: { findings: never }',
    'failed',
    'takes 30% longer at n = 100; the limit is 10%',
  ],
  ['a slowdown', slower, 'rules: { latency-regression: warning }', 'passed', undefined],
  ['steeper growth, though faster', steeper, '', 'failed', 'grows faster'],
  [
    'steeper growth',
    { ...steeper, ...finding('error', 'new', 'growth-regression') },
    'gate: { growth: false }',
    'passed',
    undefined,
  ],
  [
    'a broken benchmark',
    benchmark({ verdict: 'failed', reason: 'No such function.\ntrace' }),
    '',
    'failed',
    'could not run: No such function.',
  ],
  ['an inconclusive benchmark', benchmark({ verdict: 'inconclusive' }), '', 'incomplete', 'inconclusive'],
  ['an untouched benchmark', benchmark({ verdict: 'skipped' }), '', 'passed', undefined],
  [
    'a benchmark that may not run',
    benchmark({ verdict: 'skipped', unjudged: true }),
    '',
    'incomplete',
    'not judged',
  ],
  ['an unread file', { unread: ['a.ts'] }, '', 'incomplete', '`a.ts`'],
  ['an unread file', { unread: ['a.ts'] }, 'gate: { incomplete: fail }', 'failed', '`a.ts`'],
])('%s (%#)', (_, evidence, text, status, reason) => {
  expect(judge({ findings: [], benchmarks: [], unread: [], ...evidence }, config(text))).toEqual({
    status,
    reasons: reason ? [expect.stringContaining(reason)] : [],
  })
})

test('a label accepts a failure, and records it, but does not hide an incomplete run', () => {
  expect(acceptGate({ gate: { status: 'failed', reasons: ['slow'] } }, 'ok').gate).toEqual({
    status: 'passed',
    reasons: [],
    accepted: { label: 'ok', reasons: ['slow'] },
  })
  expect(acceptGate({ gate: { status: 'incomplete', reasons: ['unread'] } }, 'ok').gate.status).toBe(
    'incomplete',
  )
})

test.each([
  ['', 'gate: { findings: never }', '`gate.findings` goes from error to never.'],
  ['', 'gate: { latency: 50% }', '`gate.latency` goes from 10% to 50%.'],
  ['', 'gate: { growth: false }', '`gate.growth` is switched off.'],
  ['gate: { incomplete: fail }', '', '`gate.incomplete` goes from fail to warn.'],
  ['', 'rules: { quadratic-scan: off }', 'Rule `quadratic-scan` goes from warning to off.'],
  ['', 'rules: { io-in-loop: warning }', 'Rule `io-in-loop` no longer gives errors.'],
  ['', 'rules: { repeated-io: { threshold: 5 } }', 'The threshold of `repeated-io` goes from 2 to 5.'],
  ['', 'include: [src]', '`include` is narrowed to `src`.'],
  ['include: [src, lib]', 'include: [src]', '`include` loses `lib`.'],
  ['', 'exclude: [src]', '`exclude` gains `src`.'],
  ['io: { database: [a] }', '', '`io.database` loses `a`.'],
  ['benchmarks: [{ function: a.ts#f }]', '', 'Benchmark `f` is removed.'],
  [
    'benchmarks: [{ function: a.ts#f }]',
    'benchmarks: [{ function: a.ts#f, sizes: { max: 8 } }]',
    'Benchmark `f` is limited to smaller sizes.',
  ],
])('going from %j to %j loosens the check, and going back does not', (strict, loose, sentence) => {
  expect(loosenedConfig(config(strict), config(loose))).toEqual([sentence])
  expect(loosenedConfig(config(loose), config(strict))).toEqual([])
})
