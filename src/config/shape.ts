import * as z from 'zod'
import type { KeyPath } from './document.js'
import { configSchema } from './schema.js'

type Shape = z.core.JSONSchema.JSONSchema

let root: Shape | undefined

/** The JSON Schema of what users write. */
export function configJsonSchema(): Shape {
  root ??= z.toJSONSchema(configSchema(), { io: 'input', target: 'draft-7' })
  return root
}

function alternatives(shape: unknown): Shape[] {
  if (typeof shape !== 'object' || shape === null) return []
  return (shape as Shape).anyOf?.flatMap(alternatives) ?? [shape as Shape]
}

function shapesAt(path: KeyPath): Shape[] {
  return path.reduce(
    (shapes, key) =>
      shapes.flatMap((shape) =>
        alternatives(typeof key === 'number' ? shape.items : shape.properties?.[key]),
      ),
    [configJsonSchema()],
  )
}

export function keysAt(path: KeyPath): string[] {
  return shapesAt(path)
    .flatMap((shape) => Object.keys(shape.properties ?? {}))
    .filter((key) => key !== '$schema')
}

/** The JSON types allowed at a place; empty where anything is. */
export function typesAt(path: KeyPath): string[] {
  return shapesAt(path).flatMap((shape) => shape.type ?? [])
}

export function choicesAt(path: KeyPath): string[] {
  return shapesAt(path).flatMap((shape) => shape.enum?.map(String) ?? [])
}
