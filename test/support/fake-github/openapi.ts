import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import Ajv from 'ajv'
import type { Call } from './types.js'

const file = createRequire(import.meta.url).resolve('@octokit/openapi/generated/api.github.com.json')
const description = JSON.parse(readFileSync(file, 'utf8'))
const settings = { strict: false, validateFormats: false }
const bodies = new Ajv(settings)
const parameters = new Ajv({ ...settings, coerceTypes: true })
const validators = new Map()

/** Follows references, and refuses properties that an object does not declare. */
function strictly(node) {
  if (Array.isArray(node)) return node.map(strictly)
  if (node === null || typeof node !== 'object') return node
  if (node.$ref)
    return strictly(
      node.$ref
        .split('/')
        .slice(1)
        .reduce((part, key) => part[key], description),
    )
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, strictly(value)]))
  if (copy.type === 'object' && copy.properties) copy.additionalProperties ??= false
  if (!copy.type) delete copy.nullable
  delete copy.discriminator
  return copy
}

function compile(route: string) {
  const [method, path] = route.split(' ')
  const operation = description.paths[path]?.[method.toLowerCase()]
  if (!operation) throw new Error(`${route} is not in GitHub's API description`)
  const declared = strictly(operation.parameters ?? [])
  const body = operation.requestBody?.content['application/json'].schema
  return {
    body: bodies.compile(body ? strictly(body) : { type: 'object', maxProperties: 0 }),
    parameters: parameters.compile({
      type: 'object',
      properties: Object.fromEntries(declared.map(({ name, schema }) => [name, schema])),
      required: declared.filter(({ required }) => required).map(({ name }) => name),
      additionalProperties: false,
    }),
  }
}

/** How a request differs from GitHub's published description of its route. */
export function requestProblem(route: string, { params, query, body }: Call): string | undefined {
  if (!validators.has(route)) validators.set(route, compile(route))
  const validate = validators.get(route)
  if (!validate.parameters({ ...params, ...Object.fromEntries(query) }))
    return JSON.stringify(validate.parameters.errors)
  return validate.body(body ?? {}) ? undefined : JSON.stringify(validate.body.errors)
}
