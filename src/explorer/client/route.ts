import { useEffect, useState } from 'preact/hooks'
import type { Side } from '../payload.js'

/** All view state lives in the address, as `#/view?name=value`, so that any view can be linked to. */
export interface Route {
  view: string
  params: URLSearchParams
}

export type Params = Record<string, string | string[] | undefined>

function currentRoute(): Route {
  const [, view, query] = /^#\/([^?]*)\??(.*)$/s.exec(location.hash) ?? []
  return { view: view || 'overview', params: new URLSearchParams(query) }
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute)
  useEffect(() => {
    const update = () => setRoute(currentRoute())
    addEventListener('hashchange', update)
    return () => removeEventListener('hashchange', update)
  }, [])
  return route
}

function address(view: string, params: URLSearchParams, changes: Params): string {
  for (const [name, value] of Object.entries(changes)) {
    params.delete(name)
    for (const each of [value ?? []].flat()) if (each !== '') params.append(name, each)
  }
  const query = params.toString().replaceAll('%2F', '/')
  return `#/${view}${query && `?${query}`}`
}

/** Another view of the same served folder. */
export function linkTo(view: string, params: Params = {}): string {
  return address(view, new URLSearchParams(), {
    folder: currentRoute().params.get('folder') ?? '',
    ...params,
  })
}

/** This view with some parameters changed. */
export function linkWith(changes: Params): string {
  const { view, params } = currentRoute()
  return address(view, params, changes)
}

export function codeLink(
  place: { path: string; startLine?: number; endLine?: number },
  side: Side = 'head',
): string {
  const { path, startLine, endLine = startLine } = place
  return linkTo('code', {
    path,
    lines: linesParam(startLine, endLine),
    side: side === 'base' ? side : undefined,
  })
}

export function linesParam(start: number | undefined, end: number | undefined): string | undefined {
  return end === undefined || end === start ? start?.toString() : `${start ?? end}-${end}`
}

export function go(link: string): void {
  location.hash = link
}

/** Changes parameters without a step in the browser's history, as typing and toggling should. */
export function adjust(changes: Params): void {
  history.replaceState(null, '', linkWith(changes))
  dispatchEvent(new HashChangeEvent('hashchange'))
}

export function toggled(values: string[], value: string): string[] {
  return values.includes(value) ? values.filter((each) => each !== value) : [...values, value]
}
