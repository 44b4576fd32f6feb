import { plural } from '../../../../model/units.js'
import { useModel } from '../../data/model.js'
import { Empty } from '../../parts/empty.js'
import { Icon } from '../../parts/icon.js'
import { Panel } from '../../parts/panel.js'
import { Prose } from '../../parts/text.js'
import { codeLink } from '../../route.js'

const MAX_FILES = 100

/** Where the code view starts when no file is chosen. */
export function FileList() {
  const { files, report, omittedSources } = useModel()
  const sorted = files().toSorted(
    (a, b) =>
      (b.values.findingScore ?? 0) - (a.values.findingScore ?? 0) ||
      (b.values.cognitive ?? 0) - (a.values.cognitive ?? 0),
  )
  if (sorted.length === 0)
    return <Empty icon="file" title={report.base ? 'No file changed' : 'No files were scanned'} />
  return (
    <div class="page reading">
      <Panel
        title={report.base ? 'Changed files' : 'Files, those with findings first'}
        aside={
          <span class="muted">
            <kbd>f</kbd> finds any of {plural(sorted.length, 'file')}
          </span>
        }
      >
        <div class="rows">
          {sorted.slice(0, MAX_FILES).map(({ path, values }) => (
            <a key={path} href={codeLink({ path })}>
              <Icon name="file" />
              <span class="row-text">
                <span class="clip">{path}</span>
              </span>
              {values.findings ? <span class="count">{plural(values.findings, 'finding')}</span> : null}
              <span class="muted line-total">{plural(values.lines ?? 0, 'line')}</span>
            </a>
          ))}
        </div>
      </Panel>
      {omittedSources > 0 && (
        <p class="footnote">
          <Prose
            text={`The source of ${plural(omittedSources, 'file')} did not fit this report. \`pacegate serve\` shows every file.`}
          />
        </p>
      )}
    </div>
  )
}
