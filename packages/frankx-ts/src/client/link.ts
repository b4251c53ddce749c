import { createSocket, type RemoteInfo, type Socket as UdpSocket } from 'node:dgram';
import { Socket } from 'node:net';
import { frankaError, type FrankaError, type FrankaErrorCode } from '../errors.js';
import { ARM, CONNECT, encodeFrame, encodeUint16s, FrameReader, type Dialect, type Frame } from '../protocol/frames.js';
import { between, checkNumber, integer, invalid } from '../validate.js';

/** Where to reach the arm or the gripper on its host, and how long to wait for it. */
export interface ConnectionOptions {
  /** Default 1337 for the arm and 1338 for the gripper. */
  port?: number;
  /** Seconds to wait for the connection, for an answer, or for the rest of a message. Default 5. */
  timeout?: number;
  /** Seconds without a state after which the connection counts as lost. Default 1. */
  stateTimeout?: number;
}

export interface Address extends Required<ConnectionOptions> {
  host: string;
  /**
   * A counter that the user's thread raises while it is responsive. Silence counts only then: a blocked thread could
   * not be told of it anyway, and it may itself be the simulator that is silent.
   */
  heartbeat?: Int32Array;
}

export const CONNECTION_KEYS = ['port', 'timeout', 'stateTimeout'] as const;

export function checkAddress(host: string, options: ConnectionOptions, defaultPort: number): Address {
  if (typeof host !== 'string' || host.trim() === '') throw invalid('host', 'an address or a host name', host);
  const seconds = between(0.01, 3600);
  return {
    host,
    port: checkNumber('port', options.port ?? defaultPort, integer(1, 65535)),
    timeout: checkNumber('timeout', options.timeout ?? 5, seconds),
    stateTimeout: checkNumber('stateTimeout', options.stateTimeout ?? 1, seconds),
  };
}

export interface Response {
  status: number;
  rest: Buffer;
}

type Responder = (response: Response) => 'more' | void;

export interface LinkListener {
  /** False if the state is not new. Only new ones count as signs of life. */
  state(bytes: Buffer): boolean;
  /** Called once, when the link ends for any reason. */
  closed?(error: FrankaError): void;
}

/** The watchdog counts its own ticks, so a pause of this whole process does not look like a silent robot. */
export const WATCHDOG_TICKS = 10;

/** The TCP and UDP connection to an arm or a gripper. Any fault closes it and rejects whatever waits on it. */
export class Link {
  error: FrankaError | undefined;
  private readonly tcp = new Socket();
  private udp: UdpSocket | undefined;
  private udpState: 'open' | 'connecting' | 'connected' = 'open';
  private peer: string | undefined;
  private readonly reader: FrameReader;
  private readonly responders = new Map<number, { command: number; respond: Responder }>();
  private readonly waiters = new Set<(error: FrankaError) => void>();
  private readonly name: string;
  private nextRequestId = 0;
  private silentTicks = 0;
  private lastBeat = 0;
  private watchdog: NodeJS.Timeout | undefined;
  private frameTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly address: Address,
    private readonly stateBytes: number,
    private readonly listener: LinkListener,
  ) {
    this.reader = new FrameReader(dialect);
    this.name = `${dialect.device} at ${address.host}:${address.port}`;
  }

  /** Offers `version` and returns the server's. States flow if the two are equal. */
  async open(version: number): Promise<number> {
    const { tcp, address, name } = this;
    tcp.on('data', (chunk) => this.receive(chunk));
    tcp.on('error', (error: NodeJS.ErrnoException) => {
      const hint = error.code === 'ECONNREFUSED' ? '. Is the address right, and FCI activated in Desk?' : '';
      this.fail('connection', `The connection to the ${name} failed: ${error.code ?? error.message}${hint}`);
    });
    tcp.on('close', () => {
      if (this.reader.incomplete) this.fail('protocol', `The ${name} hung up in the middle of a message`);
      const hint = this.watchdog ? '' : '. Is another client connected?';
      this.fail('connection', `The ${name} closed the connection${hint}`);
    });
    await this.within('accept the connection', (resolve) => tcp.connect(address.port, address.host, () => resolve(0)));
    tcp.setNoDelay(true);
    this.peer = tcp.remoteAddress;

    const udp = (this.udp = createSocket(tcp.remoteFamily === 'IPv6' ? 'udp6' : 'udp4'));
    udp.on('message', (bytes, source) => this.receiveState(udp, bytes, source));
    udp.on('error', (error) => this.fail('connection', `UDP to the ${name} failed: ${error.message}`));
    await this.within('get a UDP port', (resolve) => udp.bind(0, tcp.localAddress, () => resolve(0)));

    const { status, rest } = await this.call('Connect', CONNECT, encodeUint16s(version, udp.address().port));
    if (rest.length < 2) throw this.fail('protocol', `The ${name} left its version out of its answer`);
    const serverVersion = rest.readUInt16LE(0);
    if (status !== 0) {
      if (serverVersion !== version) return serverVersion;
      throw this.fail('connection', `The ${name} refused the connection with status ${status}`);
    }
    if (!this.error) this.watchdog = setInterval(() => this.watch(), (1000 * address.stateTimeout) / WATCHDOG_TICKS);
    return version;
  }

  /** Sends a request and calls `respond` with its answer. If that returns 'more', it gets the next answer too. */
  request(command: number, payload: Uint8Array, respond: Responder): void {
    const id = this.nextRequestId++;
    this.responders.set(id, { command, respond });
    this.tcp.write(encodeFrame(this.dialect, command, id, payload));
  }

  /** A request whose answer is owed within `seconds`. */
  call(label: string, command: number, payload: Uint8Array, seconds?: number): Promise<Response> {
    return this.within(`answer ${label}`, (resolve) => this.request(command, payload, resolve), seconds);
  }

  /** Waits for something that the other side owes. If that takes longer than `seconds`, the link is closed. */
  within<T>(what: string, start: (resolve: (value: T) => void) => void, seconds = this.address.timeout): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.error) return reject(this.error);
      const timer = this.deadline(what, seconds);
      const settle =
        <V>(finish: (value: V) => void) =>
        (value: V) => {
          clearTimeout(timer);
          this.waiters.delete(fail);
          finish(value);
        };
      const fail: (error: FrankaError) => void = settle(reject);
      this.waiters.add(fail);
      start(settle(resolve));
    });
  }

  /** A timer that closes the link unless it is cleared. */
  deadline(what: string, seconds = this.address.timeout): NodeJS.Timeout {
    const expire = () => this.fail('timeout', `The ${this.name} did not ${what} within ${seconds} s`);
    return setTimeout(expire, 1000 * seconds);
  }

  /** Sends a datagram to where the states come from. */
  send(bytes: Buffer): void {
    if (this.udpState === 'connected' && !this.error) this.udp?.send(bytes);
  }

  /** Closes the link because of a fault. */
  fail(code: FrankaErrorCode, message: string): FrankaError {
    return this.close(frankaError(code, message));
  }

  /** Returns the reason for which the link ended: `error`, unless there was an earlier one. */
  close(error = frankaError('closed', `The connection to the ${this.name} has been closed`)): FrankaError {
    if (this.error) return this.error;
    this.error = error;
    clearInterval(this.watchdog);
    clearTimeout(this.frameTimer);
    this.tcp.destroy();
    this.udp?.close();
    for (const fail of this.waiters) fail(error);
    this.listener.closed?.(error);
    return error;
  }

  private receive(chunk: Buffer): void {
    let frames: Frame[];
    try {
      frames = this.reader.read(chunk);
    } catch (error) {
      this.close(error as FrankaError);
      return;
    }
    if (frames.length > 0) {
      clearTimeout(this.frameTimer);
      this.frameTimer = undefined;
    }
    if (this.reader.incomplete) this.frameTimer ??= this.deadline('finish a message');
    for (const frame of frames) if (!this.error) this.dispatch(frame);
  }

  private dispatch({ command, requestId, payload }: Frame): void {
    const { statusBytes } = this.dialect;
    const responder = this.responders.get(requestId);
    if (!responder) return;
    if (command !== responder.command || payload.length < statusBytes) {
      const got = `command ${command} and ${payload.length} bytes`;
      this.fail('protocol', `The ${this.name} answered command ${responder.command} with ${got}`);
      return;
    }
    const response = { status: payload.readUIntLE(0, statusBytes), rest: payload.subarray(statusBytes) };
    if (responder.respond(response) !== 'more') this.responders.delete(requestId);
  }

  private receiveState(udp: UdpSocket, bytes: Buffer, source: RemoteInfo): void {
    if (source.address !== this.peer) return;
    if (bytes.length !== this.stateBytes) {
      const hint = this.dialect === ARM ? '. If it accepts any version, set protocolVersion' : '';
      const sizes = `${bytes.length} bytes, not ${this.stateBytes}`;
      this.fail('protocol', `The ${this.name} sent a state of ${sizes}${hint}`);
      return;
    }
    if (this.udpState === 'open') {
      // A connected socket spares every command an address look-up.
      this.udpState = 'connecting';
      udp.connect(source.port, source.address, () => (this.udpState = 'connected'));
    }
    if (this.listener.state(bytes)) this.silentTicks = 0;
  }

  private watch(): void {
    const { heartbeat } = this.address;
    const beat = heartbeat ? Atomics.load(heartbeat, 0) : this.lastBeat + 1;
    if (beat === this.lastBeat) return;
    this.lastBeat = beat;
    if (++this.silentTicks <= WATCHDOG_TICKS) return;
    const hint = 'A firewall must let its UDP datagrams in';
    this.fail('timeout', `The ${this.name} sent no new state for ${this.address.stateTimeout} s. ${hint}`);
  }
}
