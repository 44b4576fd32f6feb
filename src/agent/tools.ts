import { z } from 'zod'
import { DEFAULT_METRICS } from '../explorer/insight/hotspots.js'
import { MEASURES } from '../explorer/insight/measures.js'

/** What `pacegate mcp` offers. */
export const TOOLS = {
  check: {
    title: 'Check a change',
    description:
      'Compares the working tree, uncommitted and untracked files included, with its merge-base. Reports the gate, and each new finding with its code, trail and cure. Run it before opening a pull request.',
    inputSchema: {
      base: z.string().optional().describe('The git ref to compare with. Default: the default branch.'),
      head: z.string().optional().describe('A commit to check in place of the working tree.'),
      benchmarks: z
        .boolean()
        .default(true)
        .describe(
          "Measure the configured benchmarks, which runs the repository's code. False checks statically only.",
        ),
    },
    annotations: { readOnlyHint: false, destructiveHint: false },
  },
  hotspots: {
    title: 'Rank hotspots',
    description: 'Ranks files and functions by one or several metrics, and says what drives each rank.',
    inputSchema: {
      path: z.string().optional().describe('A folder inside the project. Default: all of it.'),
      metrics: z
        .array(z.string())
        .optional()
        .describe(`Default: ${DEFAULT_METRICS.join(', ')}. Any of: ${Object.keys(MEASURES).join(', ')}.`),
      limit: z.number().int().min(1).max(200).default(10).describe('How many files, and how many functions.'),
    },
    annotations: { readOnlyHint: true },
  },
  explain: {
    title: 'Explain a file, rule or finding',
    description:
      'Explains a file (rank, findings, functions, imports), a rule (its manual page) or a finding (code, trail, evidence, cure).',
    inputSchema: { subject: z.string().min(1).describe("A file's path, a rule's id or a finding's id.") },
    annotations: { readOnlyHint: true },
  },
}

export function listTools(): object[] {
  return Object.entries(TOOLS).map(([name, tool]) => ({
    name,
    ...tool,
    inputSchema: z.toJSONSchema(z.object(tool.inputSchema), { io: 'input' }),
  }))
}
