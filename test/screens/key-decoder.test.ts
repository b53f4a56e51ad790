import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyDecoder } from '../../src/terminal/key-decoder.js';
import { bytesOf, KEY_NAMES, pasted } from '../support/keys.js';

test('keys and pastes arrive whole and in order, wherever the connection cuts them', () => {
  const key = fc
    .constantFrom(...KEY_NAMES, 'q', '7', 'µ', 'ctrl+s')
    .map((name) => ({ bytes: bytesOf([name]), name }));
  const paste = fc
    .constantFrom('1,5\t2\n3\t4', '\x1b[A', '')
    .map((text) => ({ bytes: pasted(text), name: `paste ${text}` }));
  fc.assert(
    fc.property(fc.array(fc.oneof(key, paste)), fc.integer({ min: 1, max: 9 }), (sent, cut) => {
      const received = [];
      const decoder = new KeyDecoder(({ name, text }) =>
        received.push(name === 'paste' ? `paste ${text}` : name),
      );
      const bytes = sent.map((one) => one.bytes).join('');
      for (let start = 0; start < bytes.length; start += cut) decoder.write(bytes.slice(start, start + cut));
      decoder.flush();
      expect(received).toEqual(sent.map(({ name }) => name));
    }),
    { seed: 1 },
  );
});
