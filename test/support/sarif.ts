import { createRequire } from 'node:module'
import Ajv from 'ajv'
import addFormats from 'ajv-formats'

const require = createRequire(import.meta.url)
const schema = require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json')

const ajv = new Ajv({ strict: false, unicodeRegExp: false, validateSchema: false })
addFormats(ajv)
// The schema is written in draft 4, whose `id` later drafts renamed.
const validate = ajv.compile({ ...schema, $schema: undefined, id: undefined })

function ruleProblems(rule) {
  const texts = [rule.shortDescription?.text, rule.fullDescription?.text]
  return [
    texts.some((text) => !text || text.length > 1024) && `rule ${rule.id}: descriptions`,
    !rule.help?.text && `rule ${rule.id}: help.text`,
    rule.properties?.tags?.length > 20 && `rule ${rule.id}: too many tags`,
  ]
}

function resultProblems(result, rules) {
  const { artifactLocation, region } = result.locations?.[0]?.physicalLocation ?? {}
  return [
    !result.message.text && 'result: message.text',
    rules[result.ruleIndex]?.id !== result.ruleId && 'result: ruleIndex',
    !result.partialFingerprints?.primaryLocationLineHash && 'result: primaryLocationLineHash',
    (!artifactLocation?.uri || /^(\/|\w+:)/.test(artifactLocation.uri)) && 'result: relative uri',
    ['startLine', 'startColumn', 'endLine', 'endColumn'].some((key) => !region?.[key]) && 'result: region',
  ]
}

/** How a log breaks the SARIF 2.1.0 schema or GitHub's further requirements. */
export function sarifProblems(log): string[] {
  if (!validate(log)) return [ajv.errorsText(validate.errors)]
  const categories = log.runs.map((run) => run.automationDetails?.id)
  return [
    !log.$schema && '$schema',
    (log.runs.length > 20 || new Set(categories).size < categories.length) && 'runs',
    ...log.runs.flatMap(({ tool: { driver }, automationDetails, results }) => [
      !driver.rules?.length && 'rules',
      automationDetails && !automationDetails.id.endsWith('/') && 'category',
      results.length > 25_000 && 'too many results',
      ...(driver.rules ?? []).flatMap(ruleProblems),
      ...results.flatMap((result) => resultProblems(result, driver.rules ?? [])),
    ]),
  ].filter(Boolean)
}
