import { formatMeasure, MEASURES, measureTitle } from '../../../insight/measures.js'
import { functionsIn } from '../../../insight/tree.js'
import { useModel } from '../../data/model.js'
import { Icon } from '../../parts/icon.js'
import { prettyGrowth, Prose } from '../../parts/text.js'
import { codeLink } from '../../route.js'

export function FileSummary({ path }: { path: string }) {
  const { files, report } = useModel()
  const file = files().find((each) => each.path === path)
  const findings = report.findings.flatMap((finding) => {
    const [place] = finding.locations
    return place?.path === path && finding.status !== 'fixed' ? { finding, place } : []
  })
  const functions = file ? functionsIn([file]) : []
  return (
    <>
      {findings.length > 0 && (
        <section>
          <h3>Findings</h3>
          {findings.map(({ finding, place }) => (
            <a key={finding.id} class="entry" href={codeLink(place)}>
              <i class={`dot tone-${finding.severity}`} />
              <span class="clip">
                <Prose text={finding.title} />
              </span>
              <span class="muted end">{place.startLine}</span>
            </a>
          ))}
        </section>
      )}
      {functions.length > 0 && (
        <section>
          <h3>
            {report.base ? 'Changed functions' : 'Functions'} <span class="end">growth · cognitive</span>
          </h3>
          {functions.map((node, index) => (
            <a key={index} class="entry" href={codeLink(node)} title={node.name}>
              <Icon name="function" />
              <span class="clip">{node.name}</span>
              <span class="muted end clip">{prettyGrowth(node.growth ?? '')}</span>
              <b>{node.values.cognitive}</b>
            </a>
          ))}
        </section>
      )}
      {file && (
        <section>
          <h3>Metrics</h3>
          {Object.entries(file.values)
            .filter(([, value]) => value !== 0)
            .map(([key, value]) => (
              <p key={key} class="entry" title={MEASURES[key]?.description}>
                <span>{measureTitle(key)}</span>
                <b class="end">{formatMeasure(key, value)}</b>
              </p>
            ))}
        </section>
      )}
    </>
  )
}
