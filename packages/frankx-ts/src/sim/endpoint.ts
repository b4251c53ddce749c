import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo, type Socket } from 'node:net';
import { frankaError } from '../errors.js';
import { CONNECT, encodeFrame, encodeUint16s, FrameReader, type Dialect, type Frame } from '../protocol/frames.js';

export type Reply = (status: number, rest?: Uint8Array) => void;

/** What stands behind an endpoint: the arm or the gripper. */
export interface Device {
  readonly dialect: Dialect;
  readonly version: number;
  connected(): void;
  disconnected(): void;
  /** False if the request is malformed, which ends the connection. */
  request(command: number, payload: Buffer, reply: Reply): boolean;
  datagram?(bytes: Buffer): void;
}

interface Client {
  socket: Socket;
  address: string;
  udpPort: number;
}

const INCOMPATIBLE_VERSION = 1;

/** A TCP and a UDP socket that serve one client at a time. */
export class Endpoint {
  port = 0;
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private readonly sockets = new Set<Socket>();
  private udp: UdpSocket | undefined;
  private client: Client | undefined;

  constructor(private readonly device: Device) {}

  async listen(host: string, port: number): Promise<void> {
    try {
      await once(this.server.listen(port, host), 'listening');
      const bound = this.server.address() as AddressInfo;
      this.port = bound.port;
      this.udp = createSocket(isIPv6(bound.address) ? 'udp6' : 'udp4');
      await once(this.udp.bind(0, bound.address), 'listening');
    } catch (error) {
      const { device } = this.device.dialect;
      const reason = (error as Error).message;
      throw frankaError('connection', `The simulated ${device} cannot listen on ${host}:${port}: ${reason}`);
    }
    // A datagram that cannot be sent is a lost datagram.
    this.udp.on('error', () => undefined);
    this.udp.on('message', (bytes, { address, port: source }) => {
      if (address === this.client?.address && source === this.client.udpPort) this.device.datagram?.(bytes);
    });
  }

  send(bytes: Uint8Array): void {
    if (this.client) this.udp?.send(bytes, this.client.udpPort, this.client.address);
  }

  disconnect(): void {
    for (const socket of this.sockets) this.drop(socket);
  }

  async close(): Promise<void> {
    this.disconnect();
    this.udp?.close();
    this.udp = undefined;
    if (this.server.listening) await once(this.server.close(), 'close');
  }

  private accept(socket: Socket): void {
    const reader = new FrameReader(this.device.dialect);
    this.sockets.add(socket);
    for (const event of ['error', 'end', 'close']) socket.on(event, () => this.drop(socket));
    socket.on('data', (chunk) => {
      let frames: Frame[];
      try {
        frames = reader.read(chunk);
      } catch {
        return this.drop(socket);
      }
      if (!frames.every((frame) => this.handle(socket, frame))) this.drop(socket);
    });
  }

  private handle(socket: Socket, { command, requestId, payload }: Frame): boolean {
    const { dialect, version } = this.device;
    const reply: Reply = (status, rest = new Uint8Array()) => {
      const answer = Buffer.concat([encodeUint16s(status).subarray(0, dialect.statusBytes), rest]);
      if (socket.writable) socket.write(encodeFrame(dialect, command, requestId, answer));
    };
    if (command !== CONNECT) return socket === this.client?.socket && this.device.request(command, payload, reply);

    if (this.client || payload.length < 4 || payload.readUInt16LE(2) === 0 || !socket.remoteAddress) return false;
    const compatible = payload.readUInt16LE(0) === version;
    reply(compatible ? 0 : INCOMPATIBLE_VERSION, encodeUint16s(version));
    if (compatible) {
      this.client = { socket, address: socket.remoteAddress, udpPort: payload.readUInt16LE(2) };
      this.device.connected();
    }
    return true;
  }

  private drop(socket: Socket): void {
    socket.destroy();
    this.sockets.delete(socket);
    if (socket !== this.client?.socket) return;
    this.client = undefined;
    this.device.disconnected();
  }
}
