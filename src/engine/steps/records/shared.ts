import type { ByteStream } from '../../formats/byte-source.ts';
import { encodeText } from '../../model/text-column.ts';
import { text } from '../parameters.ts';
import type { Download } from '../step.ts';

export const naValue = text({
  title: 'Text for a missing value',
  help: 'Stands for an attribute that a record lacks.',
  peer: '--na-value',
  default: 'NA',
  advanced: true,
});

export function textDownload(heading: Omit<Download, 'write'>, content: () => string | Promise<string>): Download {
  return {
    ...heading,
    async *write(): ByteStream {
      yield encodeText(await content());
    },
  };
}
