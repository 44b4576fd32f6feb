import type { ReportingDescriptor } from 'sarif'
import type { Severity } from '../../model/report.js'
import { RULE_IDS, RULES } from '../../model/rules.js'
import { docsUrl } from '../../model/tool.js'

/** Every rule, found or not, so that a clean upload still closes the alerts of an earlier one. */
export function sarifRules(levelOf: (severity: Severity) => Severity): ReportingDescriptor[] {
  return RULE_IDS.map((id) => {
    const { title, summary } = RULES[id]
    const severity = levelOf(RULES[id].severity)
    const helpUri = docsUrl(`rules/${id}.md`)
    return {
      id,
      name: id.replace(/(?:^|-)(\w)/g, (_, initial: string) => initial.toUpperCase()),
      shortDescription: { text: title },
      fullDescription: { text: summary },
      helpUri,
      help: {
        text: `${summary} See ${helpUri}`,
        markdown: `${summary}\n\n[How to fix or silence it](${helpUri})`,
      },
      defaultConfiguration: { level: severity },
      properties: {
        tags: [severity === 'note' ? 'maintainability' : 'performance'],
        'problem.severity': severity === 'note' ? 'recommendation' : severity,
      },
    }
  })
}
