import sequencer from '@jest/test-sequencer'

/** These start many processes, so they go first and the quick ones fill the gaps at the end. */
const SLOW = /[\\/](install|action|app)[\\/]/

export default class extends (sequencer.default ?? sequencer) {
  sort(tests) {
    const isSlow = ({ path, context }) => Number(SLOW.test(path.slice(context.config.rootDir.length)))
    return super.sort(tests).sort((a, b) => isSlow(b) - isSlow(a))
  }
}
