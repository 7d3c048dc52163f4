import { listFiles } from '../book/files.js';
import { candidatesOf, membersOf, type Candidate, type ReturnsKind } from '../book/members.js';
import { portfolioCandidate } from '../book/portfolio.js';
import { filesOf } from './config.js';
import type { Arguments } from './flags.js';
import { readOptionsOf } from './input-options.js';

/** The series that the arguments name, or their portfolio; and the arguments as a result records them. */
export function selectSeries(argv: Arguments): { labels: string[]; candidates: AsyncGenerator<Candidate> } {
  const { files, labels } = listFiles(filesOf(argv));
  const members = membersOf(files, readOptionsOf(argv));
  const returns = argv.returns as ReturnsKind | undefined;
  const candidates =
    argv.weights === undefined ? candidatesOf(members, returns) : portfolioCandidate(members, String(argv.weights), returns);
  return { labels, candidates };
}
