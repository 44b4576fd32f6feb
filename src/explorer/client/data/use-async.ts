import { useEffect, useMemo, useState } from 'preact/hooks'
import { messageOf } from '../../../model/errors.js'

export interface Outcome<Value> {
  loading: boolean
  value?: Value
  error?: string
}

/** Never gives the answer to earlier inputs. */
export function useAsync<Value>(load: () => Promise<Value>, inputs: unknown[]): Outcome<Value> {
  const request = useMemo(() => ({}), inputs)
  const [settled, setSettled] = useState<Outcome<Value> & { request: object }>()
  useEffect(() => {
    let wanted = true
    load().then(
      (value) => wanted && setSettled({ request, loading: false, value }),
      (error: unknown) => wanted && setSettled({ request, loading: false, error: messageOf(error) }),
    )
    return () => {
      wanted = false
    }
  }, [request])
  return settled?.request === request ? settled : { loading: true }
}
