/** From the page to the download worker, with the port that will feed the file. Any other message keeps it awake. */
export interface DownloadOrder {
  /** The address that the page is about to open. */
  readonly url: string;
  readonly fileName: string;
}

/** From the download worker: it is ready for one more chunk, or the user has cancelled in the browser. */
export type Demand = 'more' | 'cancel';

export type Supply = ArrayBuffer | 'end' | 'failed';
