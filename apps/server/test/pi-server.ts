// A stand-in for PI Web API, written from its published description. No real server was at hand.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';

export const PI_USER = { username: String.raw`PLANT\prodrome`, password: 'the-pi-password' };

export interface PiPoint {
  name: string;
  /** In time order. A time may have a fraction of a millisecond. Fields of the reply can be overridden. */
  events: { time: number; value: unknown; with?: object }[];
  fields?: object;
  attributes?: object;
  /** How reading it fails: with this status, or with an error in place of its values. */
  fails?: number | 'in-stream';
}

export interface PiElement {
  name: string;
  template?: string;
  /** Each attribute's point. Null is a constant. */
  attributes?: Record<string, string | null>;
  children?: PiElement[];
}

const ARCHIVE = { WebId: 'F1DSarchive', Name: 'PI1', Path: String.raw`\\PI1` };
const DATABASE = { WebId: 'F1RDdatabase', Name: 'Plant', Path: String.raw`\\AF1\Plant` };
const COMPRESSION = { compressing: 1, compmax: 28_800, excdev: 0.1, excmax: 600 };

export const pointPath = (name: string) => `${ARCHIVE.Path}\\${name}`;
const webIdOf = (path: string) => `I1${Buffer.from(path).toString('base64url')}`;
const pathOf = (webId: string) => Buffer.from(webId.slice(2), 'base64url').toString();

/** Up to seven decimals, and no trailing zeros. */
function stamp(time: number): string {
  const fraction = String(Math.round((time % 1) * 1e4)).padStart(4, '0');
  return `${new Date(Math.floor(time)).toISOString().slice(0, -1)}${fraction}`.replace(/\.?0*$/, 'Z');
}

function ticksOf(text: string): bigint {
  const [, seconds, fraction = ''] =
    /^([^.]+)(?:\.(\d{1,7}))?Z$/.exec(text) ?? refuse(400, `"${text}" is not in UTC.`);
  return BigInt(Date.parse(`${seconds}Z`)) * 10_000n + BigInt(fraction.padEnd(7, '0'));
}

function refuse(status: number, message: string): never {
  throw Object.assign(new Error(message), { status });
}

export class PiServer {
  url = '';
  points: PiPoint[] = [];
  tree: PiElement[] = [];
  itemsPerCall = 150_000;
  /** What the next requests for values get instead of a sound reply. */
  troubles: ('busy' | 'broken')[] = [];
  isDown = false;
  turnedAway = 0;
  challenge = 'Basic realm="PI1"';
  accepts: (authorization: string) => boolean | Promise<boolean> = (given) =>
    given === `Basic ${btoa(`${PI_USER.username}:${PI_USER.password}`)}`;
  /** Bearer tokens that have been issued and still hold. */
  readonly tokens = new Set<string>();
  readonly requests: { method?: string; url: URL; at: number }[] = [];
  private server?: http.Server;

  async start(tls?: https.ServerOptions, host = '127.0.0.1'): Promise<this> {
    const handle: http.RequestListener = (request, response) => void this.handle(request, response);
    this.server = (tls ? https.createServer(tls, handle) : http.createServer(handle)).listen(0, '127.0.0.1');
    await once(this.server, 'listening');
    this.url = `${tls ? 'https' : 'http'}://${host}:${(this.server.address() as any).port}/piwebapi`;
    return this;
  }

  stop(): void {
    this.server?.close().closeAllConnections();
  }

  private async handle(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const url = new URL(request.url!, this.url);
    const route = url.pathname.replace('/piwebapi/', '');
    const send = (status: number, body: object, headers = {}) =>
      void response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(body));
    if (this.isDown) {
      this.turnedAway++;
      return void request.socket.destroy();
    }
    this.requests.push({ method: request.method, url, at: performance.now() });
    if (route === '.well-known/openid-configuration')
      return send(200, { token_endpoint: `${url.origin}/token` });
    if (route === '/token') return send(...this.grant(Buffer.concat(await request.toArray()).toString()));
    if (!(await this.accepts(request.headers.authorization ?? '')))
      return send(401, { Message: 'Authorization has been denied.' }, { 'www-authenticate': this.challenge });
    const trouble = route.endsWith('recorded') && this.troubles.shift();
    if (trouble === 'busy') return send(429, { Errors: ['Too many requests.'] }, { 'retry-after': '0' });
    if (trouble)
      return send(200, { Items: [], WebException: { StatusCode: 500, Errors: ['The reply broke off.'] } });
    try {
      const body = this.answer(route, url.searchParams);
      send(body.Items?.some((item: any) => item.Exception) ? 207 : 200, body);
    } catch (error: any) {
      send(error.status ?? 500, { Errors: [error.message] });
    }
  }

  private grant(form: string): [number, object] {
    const { client_id, client_secret, grant_type, scope } = Object.fromEntries(new URLSearchParams(form));
    const expected = [PI_USER.username, PI_USER.password, 'client_credentials', 'system'];
    if (`${[client_id, client_secret, grant_type, scope]}` !== `${expected}`)
      return [400, { error: 'invalid_client' }];
    const token = `token-${this.requests.length}`;
    this.tokens.add(token);
    return [200, { access_token: token, token_type: 'Bearer', expires_in: 3600 }];
  }

  private answer(route: string, query: URLSearchParams): any {
    const [kind, id, part] = route.split('/');
    const maxCount = Number(query.get('maxCount') ?? 1_000);
    if (query.has('maxCount') && maxCount * (query.getAll('webId').length || 1) > this.itemsPerCall)
      refuse(400, `Parameter 'maxCount' is greater than the maximum allowed (${this.itemsPerCall}).`);
    // Lists have no paging links, and may be shorter than was asked.
    const page = (all: object[]) => ({
      Items: all.slice(Number(query.get('startIndex'))).slice(0, Math.min(maxCount, 3)),
    });
    const path = query.get('path') ?? '';

    switch (part ? `${kind}/*/${part}` : route) {
      case 'dataservers':
        return { Items: [ARCHIVE] };
      case 'assetservers':
        return { Items: [{ WebId: 'F1RSserver', Name: 'AF1', Path: String.raw`\\AF1` }] };
      case 'assetservers/*/assetdatabases':
        return { Items: [DATABASE] };
      case 'assetdatabases':
        return path === DATABASE.Path ? DATABASE : refuse(404, `The database '${path}' was not found.`);
      case 'elements':
        return this.elementReply(path);
      case 'assetdatabases/*/elements':
        return page(this.tree.map(({ name }) => this.elementReply(`${DATABASE.Path}\\${name}`)));
      case 'elements/*/elements':
        return page(
          (this.element(pathOf(id)).children ?? []).map(({ name }) =>
            this.elementReply(`${pathOf(id)}\\${name}`),
          ),
        );
      case 'elements/*/attributes':
        return page(
          Object.keys(this.element(pathOf(id)).attributes ?? {}).map((name) =>
            this.streamReply(`${pathOf(id)}|${name}`),
          ),
        );
      case 'dataservers/*/points': {
        const filter = new RegExp(`^${query.get('nameFilter')?.replaceAll('*', '.*') ?? '.*'}$`, 'i');
        return page(
          this.points
            .filter(({ name }) => filter.test(name))
            .map(({ name }) => this.streamReply(pointPath(name))),
        );
      }
      case 'points/multiple':
      case 'attributes/multiple':
        return { Items: query.getAll('path').map((one) => this.lookUp(one)) };
      case 'points/*/attributes': {
        const values: any = { ...COMPRESSION, ...this.point(pathOf(id)).attributes };
        return { Items: query.getAll('name').map((Name) => ({ Name, Value: values[Name] })) };
      }
      case 'streams/*/recorded':
        return { Items: this.recorded(id, query, maxCount) };
      case 'streamsets/recorded':
        return {
          Items: query
            .getAll('webId')
            .map((WebId) => ({ WebId, Items: this.recorded(WebId, query, maxCount) })),
        };
      default:
        return refuse(404, `Nothing is at ${route}.`);
    }
  }

  private lookUp(Identifier: string): object {
    try {
      return { Identifier, IdentifierType: 'Path', Object: this.streamReply(Identifier) };
    } catch (error: any) {
      return { Identifier, IdentifierType: 'Path', Exception: { Errors: [error.message] } };
    }
  }

  private element(path: string): PiElement {
    const top: PiElement = { name: DATABASE.Name, children: this.tree };
    const child = (parent: PiElement, name: string) =>
      parent.children?.find((one) => one.name === name) ??
      refuse(404, `The element '${path}' was not found.`);
    return path.split('\\').slice(4).reduce(child, top);
  }

  private elementReply(Path: string): object {
    const { name, template = '', children = [] } = this.element(Path);
    const labels = { Name: name, Description: `The ${name}`, TemplateName: template };
    return { WebId: webIdOf(Path), Path, ...labels, HasChildren: children.length > 0 };
  }

  private point(path: string): PiPoint {
    const [element, attribute] = path.split('|');
    const wanted = attribute ? pointPath(this.element(element).attributes?.[attribute] ?? '') : path;
    return (
      this.points.find(({ name }) => pointPath(name) === wanted) ??
      refuse(404, `PI Point not found '${path}'.`)
    );
  }

  private streamReply(Path: string): object {
    const [element, Name] = Path.split('|');
    const common = { WebId: webIdOf(Path), Path, Name };
    if (Name && this.element(element).attributes?.[Name] === null)
      return { ...common, Type: 'Double', DataReferencePlugIn: '' };
    const { name, fields } = this.point(Path);
    const point = {
      Name: name,
      PointType: 'Float32',
      Descriptor: '',
      EngineeringUnits: '',
      Step: false,
      ...fields,
    };
    if (!Name) return { ...common, ...point };
    return {
      ...common,
      Type: 'Double',
      Step: point.Step,
      Description: point.Descriptor,
      DefaultUnitsNameAbbreviation: point.EngineeringUnits,
      DataReferencePlugIn: 'PI Point',
      // A server behind a proxy links to a name that only it knows.
      Links: { Point: `https://127.0.0.1:1/piwebapi/points/${webIdOf(pointPath(name))}` },
    };
  }

  /** Both ends are included, an end before the start reads backwards, and the cut at maxCount is silent. */
  private recorded(webId: string, query: URLSearchParams, maxCount: number): object[] {
    const { events, fails } = this.point(pathOf(webId));
    if (typeof fails === 'number') refuse(fails, 'No read access.');
    const Errors = [{ FieldName: 'Value', Message: ['The archive is offline.'] }];
    if (fails) return [{ Timestamp: '1970-01-01T00:00:00Z', Value: null, Good: false, Errors }];
    const ends = [query.get('startTime')!, query.get('endTime')!];
    const [start, end] = ends.map(ticksOf);
    const [low, high] = start <= end ? [start, end] : [end, start];
    const [roughLow, roughHigh] = [Number(low / 10_000n), Number(high / 10_000n) + 1];
    const inside = events
      .filter(({ time }) => time >= roughLow && time <= roughHigh)
      .map(({ time, value, with: fields }) => {
        const flags = {
          Good: !(value as any)?.IsSystem,
          Questionable: false,
          Substituted: false,
          Annotated: false,
        };
        return { Timestamp: stamp(time), Value: value, UnitsAbbreviation: '', ...flags, ...fields };
      })
      .filter(({ Timestamp }) => ticksOf(Timestamp) >= low && ticksOf(Timestamp) <= high);
    return (start <= end ? inside : inside.reverse()).slice(0, maxCount);
  }
}
