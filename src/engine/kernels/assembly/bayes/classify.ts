import { JobControl } from '../job';
import { word, wordAddress } from '../memory';
import { TRIALS } from './model';
import { BayesScorer } from './scorer';

@unmanaged
export class BayesJob {
  control: JobControl;
  /** The address of each thread's scorer. */
  scorers: usize;
  count: u32;
  letters: usize;
  /** By query, and one more: where its letters begin. */
  starts: usize;
  fewestWords: u32;
  /** A byte for each query: 0 if it has too few words, 1 if it was classified as it is, 2 if reversed. */
  strands: usize;
  /** For each query and trial: the best leaf, and how many leaves have its score. */
  winners: usize;
  ties: usize;
}

export function classifyQueries(job: BayesJob, thread: u32): bool {
  const index = job.control.claim(1);
  if (index >= job.count) return false;
  const scorer = changetype<BayesScorer>(word(job.scorers, thread));
  const query = scorer.query;
  const start = word(job.starts, index);
  query.read(job.letters + start, word(job.starts, index + 1) - start);
  let strand = 0;
  if (query.wordCount >= job.fewestWords) {
    strand = query.orient(scorer.model.logPriors) ? 2 : 1;
    query.numberRows();
    query.drawBootstrap();
    scorer.findWinners();
    memory.copy(wordAddress(job.winners, index * TRIALS), scorer.winners, 4 * TRIALS);
    memory.copy(wordAddress(job.ties, index * TRIALS), scorer.ties, 4 * TRIALS);
  }
  store<u8>(job.strands + index, strand);
  job.control.advance(1);
  return true;
}
