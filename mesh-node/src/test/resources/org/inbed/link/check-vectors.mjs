// Checks docs/wire-vectors.txt by the rules of docs/wire-format.md, with OpenSSL's ciphers.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { createCipheriv, createHash, hkdfSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { argv, stdout } from 'node:process';

const lines = readFileSync(argv[2], 'utf8').matchAll(/^([\w.]+) = (.*)$/gm);
const v = Object.fromEntries([...lines].map(([, name, value]) => [name, value]));

const hex = (text) => Buffer.from(text, 'hex');
const big = (value, bytes) =>
  BigInt(value)
    .toString(16)
    .padStart(2 * bytes, '0');
const odd = (text) => big(BigInt(`0x${text.slice(0, 16)}`) | 1n, 8);

function derive(key, label, number) {
  const info = Buffer.concat([Buffer.from(label), hex(big(number, 4))]);
  return Buffer.from(hkdfSync('sha256', hex(key), '', info, 16)).toString('hex');
}

function tag(bytes) {
  const options = ['mac', '-cipher', 'AES-128-CBC', '-macopt', `hexkey:${v.tag_key}`, 'CMAC'];
  return execFileSync('openssl', options, { input: hex(bytes) })
    .toString()
    .toLowerCase()
    .slice(0, 16);
}

function ccm(key, nonce, associated, plain) {
  const cipher = createCipheriv('aes-128-ccm', hex(key), hex(nonce), { authTagLength: 8 });
  cipher.setAAD(hex(associated), { plaintextLength: plain.length / 2 });
  return Buffer.concat([cipher.update(hex(plain)), cipher.final(), cipher.getAuthTag()]).toString(
    'hex',
  );
}

assert.equal(v.link_key, derive(v.mesh_key, 'inbed link', v.pseudonym));
assert.equal(
  v.badge,
  derive(v.mesh_key, 'inbed badge', v.pseudonym * 65536 + Number(v.device)).slice(0, 8),
);
assert.equal(v.tag_key, derive(v.device_key, 'inbed tag', v.device));
assert.equal(v.order_key, derive(v.device_key, 'inbed order', v.device));
assert.equal(v.tag, tag(`01${v.statement}`));
assert.equal(v.receipt, odd(tag(`02${v.statement}`)));
assert.equal(v.presence, tag(`03${big(v.era, 4)}${big(v.time_ms, 8)}`));
const signed = hex(big(v.device, 4) + v.tag + v.statement);
assert.equal(v.fingerprint, odd(createHash('sha256').update(signed).digest('hex')));
const orderNonce = v.sealed_order.slice(0, 16);
assert.equal(v.sealed_order, orderNonce + ccm(v.order_key, orderNonce, '', v.order));

const frames = Object.keys(v).flatMap((name) => name.match(/^\w+(?=\.frame$)/) ?? []);
for (const name of frames) {
  const frame = v[`${name}.frame`];
  const header = frame.slice(0, frame.startsWith('12') ? 26 : 22);
  const key = frame.startsWith('10') ? v.mesh_key : v.link_key;
  const nonce = header.slice(0, 22) + big(v[`${name}.source`], 2);
  const associated = header + big(v[`${name}.destination`], 2);
  assert.equal(frame, header + ccm(key, nonce, associated, v[`${name}.body`]), name);
}
stdout.write(`${frames.length} frames agree\n`);
