import { isInPatch, pullFiles } from '../diff.js'
import { checkBodyLength, found, paged, Refusal } from '../replies.js'
import { nextId } from '../repository.js'
import type { Call, Route } from '../types.js'
import { pullOf } from './pulls.js'

const REPO = '/repos/{owner}/{repo}'
const READ = 'pull-requests: read'
const WRITE = 'pull-requests: write'

/** GitHub lets a token with write access change anyone's comment, so doing so is noted, not refused. */
function commentToChange({ github, repository, params, token }: Call, kind: 'comments' | 'inline') {
  const list = found(repository.pulls.map((pull) => pull[kind]).find((all) => all.some(isWanted)))
  const comment = list.find(isWanted)
  if (comment.user.login !== token.user.login)
    github.violations.push(`changed a comment by ${comment.user.login}`)
  return { list, comment }

  function isWanted({ id }) {
    return id === Number(params.comment_id)
  }
}

function edit(call: Call, kind: 'comments' | 'inline') {
  checkBodyLength(call.body.body)
  return { status: 200, body: Object.assign(commentToChange(call, kind).comment, { body: call.body.body }) }
}

function createReview(call: Call) {
  const pull = pullOf(call)
  const { commit_id = pull.headSha, event, body, comments = [] } = call.body
  if (!event) call.github.violations.push('left a review pending')
  if (!body) throw new Refusal(422, 'Unprocessable Entity', ['A review of this kind needs a body'])
  if (!call.repository.git('rev-list', pull.headSha).includes(commit_id)) {
    throw new Refusal(422, 'Unprocessable Entity', ['The commitOID is not part of the pull request'])
  }
  const files = pullFiles(call.repository, pull, commit_id)
  for (const comment of comments) {
    checkBodyLength(comment.body)
    const patch = files.find(({ filename }) => filename === comment.path)?.patch
    if (comment.start_line >= comment.line || !isInPatch(patch, comment)) {
      throw new Refusal(422, 'Unprocessable Entity', ['Line could not be resolved'])
    }
  }
  const { user } = call.token
  pull.reviews.push({ id: nextId(), user, body })
  pull.inline.push(...comments.map((comment) => ({ ...comment, id: nextId(), user, commit_id })))
  return { status: 200, body: pull.reviews.at(-1) }
}

export const commentRoutes: Route[] = [
  { route: `POST ${REPO}/pulls/{pull_number}/reviews`, needs: WRITE, handle: createReview },
  {
    route: `GET ${REPO}/pulls/{pull_number}/comments`,
    needs: READ,
    handle: (call) => paged(call, pullOf(call).inline),
  },
  {
    route: `PATCH ${REPO}/pulls/comments/{comment_id}`,
    needs: WRITE,
    handle: (call) => edit(call, 'inline'),
  },
  {
    route: `GET ${REPO}/issues/{issue_number}/comments`,
    needs: READ,
    handle: (call) => paged(call, pullOf(call).comments),
  },
  {
    route: `PATCH ${REPO}/issues/comments/{comment_id}`,
    needs: WRITE,
    handle: (call) => edit(call, 'comments'),
  },
  {
    route: `POST ${REPO}/issues/{issue_number}/comments`,
    needs: WRITE,
    handle(call) {
      checkBodyLength(call.body.body)
      const comment = { id: nextId(), user: call.token.user, body: call.body.body }
      pullOf(call).comments.push(comment)
      return { status: 201, body: comment }
    },
  },
  {
    route: `DELETE ${REPO}/issues/comments/{comment_id}`,
    needs: WRITE,
    handle(call) {
      const { list, comment } = commentToChange(call, 'comments')
      list.splice(list.indexOf(comment), 1)
      return { status: 204 }
    },
  },
]
