import { plural } from '../../../../model/units.js'
import { NOTHING_CHECKED, passedUnseen } from '../../../../render/coverage.js'
import { useModel } from '../../data/model.js'
import { Icon } from '../../parts/icon.js'
import { Prose } from '../../parts/text.js'

const LOOKS = {
  passed: { icon: 'check', title: 'The gate passed' },
  failed: { icon: 'close', title: 'The gate failed' },
  incomplete: { icon: 'alert', title: 'Not everything could be judged' },
  accepted: { icon: 'alert', title: 'Accepted by label' },
  unseen: { icon: 'alert', title: `The gate passed, but ${NOTHING_CHECKED}` },
} as const

export function Verdict() {
  const { report, served } = useModel()
  const { gate, base, head, tool, loosened = [] } = report
  const state = gate.accepted ? 'accepted' : gate.status
  const look = LOOKS[passedUnseen(report) ? 'unseen' : state]
  // A scan has no gate, so it must not look as if it had passed one.
  const judged = base !== undefined || state !== 'passed'
  const subject = served ? served.folder || served.rootName : plural(report.summary.filesScanned, 'file')
  const activity =
    report.benchmarks.length > 0
      ? `Measurement of ${plural(report.benchmarks.length, 'benchmark')}`
      : `Scan of ${subject}`
  const reasons = [...new Set([...gate.reasons, ...(gate.accepted?.reasons ?? [])])]
  return (
    <section class={`verdict tone-${judged && look !== LOOKS.unseen ? state : 'scan'}`} aria-label="Verdict">
      <span class="verdict-mark">
        <Icon name={judged ? look.icon : 'search'} />
      </span>
      <div>
        <h1>
          {judged ? look.title : activity} {gate.accepted && <code>{gate.accepted.label}</code>}
        </h1>
        <ul>
          {reasons.map((reason) => (
            <li key={reason}>
              <Prose text={reason} />
            </li>
          ))}
          {loosened.map((way) => (
            <li key={way}>
              <b>{report.heldUntil ? 'Would loosen the check; not applied:' : 'Loosens the check:'}</b>{' '}
              <Prose text={way} />
            </li>
          ))}
        </ul>
        <p class="muted">
          {base && <>{base.commit.slice(0, 7)} → </>}
          {head.commit?.slice(0, 7) ?? 'working tree'} · {tool.name} {tool.version}
          {served && ` · scanned at ${new Date(served.scannedAt).toLocaleTimeString()}`}
        </p>
      </div>
    </section>
  )
}
