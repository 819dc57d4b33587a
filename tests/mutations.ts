import * as fc from 'fast-check';

/** One of the samples with bytes changed, lengths made extreme, runs repeated or dropped, or its end cut off. */
export function mutationsOf(
  samples: Buffer[],
  tokens: string[] = ['\0\0\0\0', '\0\0\0\x01', '\xff\xff\xff\xff'],
) {
  const change = fc.tuple(fc.nat(5), fc.noBias(fc.nat()), fc.nat(255));
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(change, { minLength: 1, maxLength: 8 }))
    .map(([sample, changes]) => {
      let bytes = Buffer.from(sample);
      for (const [kind, place, value] of changes) {
        const at = place % (bytes.length || 1);
        const token = Buffer.from(tokens[value % tokens.length]!, 'latin1');
        if (kind < 2) bytes[at] = value;
        else if (kind < 4) token.copy(bytes, at);
        else if (kind === 4)
          bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(Math.max(0, at + value - 128))]);
        else if (value < 64) bytes = bytes.subarray(0, at);
      }
      return bytes;
    });
}
