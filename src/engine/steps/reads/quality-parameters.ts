import { integer, optionalInteger } from '../parameters.ts';

/** How the scores in FASTQ files are read. */
export const qualityParameters = {
  qualityOffset: optionalInteger({
    title: 'Quality offset',
    help: '33, or 64 for old Illumina files. If empty, the offset that each file is read with.',
    peer: 'fastq_ascii',
    min: 33,
    max: 64,
    advanced: true,
  }),
  minQuality: integer({
    title: 'Lowest quality allowed',
    help: 'A lower score is an error in the file. Solexa scores go down to -5.',
    peer: 'fastq_qmin',
    default: 0,
    min: -5,
    max: 93,
    advanced: true,
  }),
  maxQuality: integer({
    title: 'Highest quality allowed',
    help: 'A higher score is an error in the file. vsearch stops at 41 unless told otherwise.',
    peer: 'fastq_qmax',
    default: 93,
    min: 0,
    max: 93,
    advanced: true,
  }),
};
