import { InputError } from '@prodrome/sdk';
import { lookup } from 'node:dns';
import { BlockList, type LookupFunction, isIP } from 'node:net';
import { promisify } from 'node:util';

// Cloud machines serve their own credentials at link-local addresses. Private ranges stay open: plants live there.
const refused = new BlockList();
refused.addSubnet('169.254.0.0', 16, 'ipv4');
refused.addSubnet('fe80::', 10, 'ipv6');
// The same IPv4 range through NAT64 (RFC 6052), and EC2's IPv6 address for the same service.
refused.addSubnet('64:ff9b::a9fe:0', 112, 'ipv6');
refused.addAddress('fd00:ec2::254', 'ipv6');

/** Takes a URL's host name or a bare address. A name is not link-local until it has been looked up. */
export function isLinkLocal(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '').replace(/%.*/, '');
  const family = isIP(address);
  return family !== 0 && refused.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

/** A `lookup` for sockets. It judges the very addresses that will be dialled, so a name cannot change in between. */
export function refusingLinkLocal(resolve: LookupFunction = lookup): LookupFunction {
  return (host, options, done) =>
    resolve(host, options, (error, found, family) => {
      const addresses = error
        ? []
        : typeof found === 'string'
          ? [found]
          : found.map(({ address }) => address);
      if (addresses.some(isLinkLocal))
        return done(new InputError(`${host} has a link-local address, which is refused.`), '');
      done(error, found, family);
    });
}

/** For a library that takes no `lookup`: the address to dial, IPv4 if the host has one. */
export async function checkedAddress(host: string): Promise<string> {
  const found = await promisify(refusingLinkLocal())(host.replace(/^\[|\]$/g, ''), { all: true });
  const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
  return addresses.find((address) => !address.includes(':')) ?? addresses[0];
}
