import { setWord, word, wordAddress } from '../memory';
import { mix } from '../packed';
import { float, half, ROW_BYTES, setHalf, TRIALS } from './model';

const WORD_LENGTH = 8;
const FEWEST_DRAWS: u32 = 5;
const JAVA_MULTIPLIER: u64 = 0x5deece66d;
const JAVA_MASK: u64 = 0xffffffffffff;

/** A bit for each of A, C, G and T, by its place in the alphabet. */
const PLAIN_LETTERS: u32 = (1 << 1) | (1 << 3) | (1 << 7) | (1 << 20);

/** With the codes A 0, C 1, T 2 and G 3, the complement flips the upper bit. */
function reverseComplement(bases: u32): u32 {
  const pairs = ((bases & 0x3333) << 2) | ((bases >> 2) & 0x3333);
  const nibbles = ((pairs & 0x0f0f) << 4) | ((pairs >> 4) & 0x0f0f);
  return (((nibbles << 8) | (nibbles >> 8)) & 0xffff) ^ 0xaaaa;
}

/** One thread's query. Each distinct word has a row, from 1; row 0 stands for all words that it lacks. */
@unmanaged
export class BayesQuery {
  /** 16 bits for each position. */
  words: usize;
  wordCount: u32;
  /** 16 bits for each possible word. */
  rowOfWord: usize;
  /** 16 bits for each row. */
  wordOfRow: usize;
  rowCount: u32;
  /** The trials' draws one after the other, each as the offset of its row in a tile. */
  draws: usize;
  drawsEach: u32;
  hash: u32;

  read(letters: usize, length: u32): void {
    let count: u32 = 0;
    let recent: u32 = 0;
    let run = 0;
    for (let at: u32 = 0; at < length; at++) {
      const letter = <u32>load<u8>(letters + at);
      run = letter > 64 && (PLAIN_LETTERS >> (letter & 31)) & 1 ? run + 1 : 0;
      recent = (recent >> 2) | ((letter & 6) << 13);
      if (run >= WORD_LENGTH) setHalf(this.words, count++, recent);
    }
    this.wordCount = count;
  }

  /** Turns to the strand whose words are commoner in the databank. Returns whether that is the other one. */
  orient(logPriors: usize): bool {
    const words = this.words;
    const count = this.wordCount;
    let lead: f32 = 0;
    for (let at: u32 = 0; at < count; at++) {
      lead += float(logPriors, half(words, at)) - float(logPriors, reverseComplement(half(words, at)));
    }
    if (lead >= 0) return false;
    for (let at: u32 = 0; at * 2 < count; at++) {
      const first = half(words, at);
      setHalf(words, at, reverseComplement(half(words, count - 1 - at)));
      setHalf(words, count - 1 - at, reverseComplement(first));
    }
    return true;
  }

  /** Also writes the first trial. */
  numberRows(): void {
    for (let row: u32 = 1; row < this.rowCount; row++) setHalf(this.rowOfWord, half(this.wordOfRow, row), 0);
    let rows: u32 = 1;
    let hash: u64 = 0;
    for (let at: u32 = 0; at < this.wordCount; at++) {
      const bases = half(this.words, at);
      if (half(this.rowOfWord, bases) === 0) {
        setHalf(this.wordOfRow, rows, bases);
        setHalf(this.rowOfWord, bases, rows++);
      }
      setWord(this.draws, at, half(this.rowOfWord, bases) * ROW_BYTES);
      hash = mix(hash, bases);
    }
    this.rowCount = rows;
    this.hash = <u32>hash;
  }

  /** The draws of `new java.util.Random(1).nextInt(wordCount)`, as the Java API specifies them. */
  drawBootstrap(): void {
    const count = this.wordCount;
    this.drawsEach = max(FEWEST_DRAWS, count >> 3);
    const end = this.drawsOf(TRIALS);
    const isPowerOfTwo = (count & (count - 1)) === 0;
    let state: u64 = 1 ^ JAVA_MULTIPLIER;
    for (let at = this.drawsOf(1); at < end; ) {
      state = (JAVA_MULTIPLIER * state + 11) & JAVA_MASK;
      const bits = <u32>(state >> 17);
      const position = isPowerOfTwo ? <u32>((<u64>count * bits) >> 31) : bits % count;
      if (!isPowerOfTwo && bits - position + count > 0x80000000) continue;
      store<u32>(at, word(this.draws, position));
      at += 4;
    }
  }

  /** The address of a trial's first draw, which is the end of the trial before. */
  drawsOf(trial: u32): usize {
    return wordAddress(this.draws, trial === 0 ? 0 : this.wordCount + (trial - 1) * this.drawsEach);
  }
}
