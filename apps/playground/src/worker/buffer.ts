// The command's readers use Node's global Buffer, some of them as soon as they load.
import { Buffer } from 'buffer';

globalThis.Buffer ??= Buffer;
