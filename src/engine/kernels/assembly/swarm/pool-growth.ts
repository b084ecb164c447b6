// Clusters grow in a fixed order on one thread. The others search ahead for amplicons whose turn has not come. The pool
// only shrinks, so such a forecast holds all the true recruits, and the result does not depend on who searched.
import { word, wordAddress } from '../memory';
import { leavePool, Pool } from './pool-index';
import { addRecruit, PoolThread, search } from './pool-search';

const FORECAST_RECRUITS: u32 = 6;
const UNCLAIMED: u32 = 0;
const CLAIMED: u32 = 1;
/** Plus the number of recruits. */
const READY: u32 = 2;

function forecastOf(pool: Pool, rank: u32): usize {
  return pool.forecasts + rank * (FORECAST_RECRUITS << 3);
}

function claimForecast(pool: Pool, rank: u32): u32 {
  return atomic.cmpxchg<u32>(wordAddress(pool.forecastStates, rank), UNCLAIMED, CLAIMED);
}

/** Takes the recruiter's neighbours out of the pool, into the first thread's `recruits`. Returns their count. */
export function recruitFromPool(pool: Pool, recruiter: u32): u32 {
  const thread = changetype<PoolThread>(word(pool.threads, 0));
  const state = pool.forecasts ? claimForecast(pool, recruiter) : UNCLAIMED;
  if (state < READY) search(pool, thread, recruiter);
  else {
    thread.recruitCount = 0;
    const forecast = forecastOf(pool, recruiter);
    for (let i: u32 = 0; i < state - READY; i++) {
      const rank = word(forecast, i << 1);
      if (!load<u8>(pool.taken + rank)) addRecruit(thread, rank, word(forecast, (i << 1) + 1));
    }
  }
  for (let i: u32 = 0; i < thread.recruitCount; i++) leavePool(pool, word(thread.recruits, i << 1));
  return thread.recruitCount;
}

/** Tells the helpers that `generation` now holds this many amplicons. */
export function announceGeneration(pool: Pool, size: i32): void {
  atomic.store<i32>(changetype<usize>(pool), size, offsetof<Pool>('generationLeft'));
}

/** Counts a field of the pool down, and returns the new value; negative once it is used up. */
function takeLast(counter: usize): i32 {
  return atomic.load<i32>(counter) > 0 ? atomic.sub<i32>(counter, 1) - 1 : -1;
}

/** A job for helpers: forecasts for the growing generation from its far end, or else for the rarest amplicons. */
export function lookAhead(job: Pool, thread: u32): bool {
  const own = changetype<PoolThread>(word(job.threads, thread));
  const place = takeLast(changetype<usize>(job) + offsetof<Pool>('generationLeft'));
  const rank =
    place >= 0
      ? <i32>word(job.generation, place)
      : takeLast(changetype<usize>(job) + offsetof<Pool>('speculationsLeft'));
  if (rank < 0) return false;
  if (claimForecast(job, rank) !== UNCLAIMED) return true;
  own.recruits = forecastOf(job, rank);
  own.recruitLimit = FORECAST_RECRUITS;
  search(job, own, rank);
  if (own.recruitCount <= FORECAST_RECRUITS) {
    atomic.store<u32>(wordAddress(job.forecastStates, rank), READY + own.recruitCount);
  }
  return true;
}
