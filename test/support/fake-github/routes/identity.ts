import { Refusal } from '../replies.js'
import type { Route } from '../types.js'

export const identityRoutes: Route[] = [
  {
    route: 'GET /user',
    handle({ token }) {
      if (token.user.type === 'Bot') throw new Refusal(403, 'Resource not accessible by integration')
      return { status: 200, body: token.user }
    },
  },
]
