import { statfsSync } from "node:fs";

/** File systems that another machine can change with no event here: NFS, SMB, CIFS, SMB2, 9P, FUSE, Ceph, vboxsf. */
const SHARED_FILE_SYSTEMS = new Set([
  0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x01021997, 0x65735546, 0x00c36400, 0x786f4256,
]);

export function isSharedFileSystem(path: string): boolean {
  return SHARED_FILE_SYSTEMS.has(statfsSync(path).type >>> 0);
}

/** Knows on which devices every change gives an event. */
export class Devices {
  readonly #local = new Map<number, boolean>();

  isLocal(path: string, device: number): boolean {
    let local = this.#local.get(device);
    if (local === undefined) {
      try {
        local = !isSharedFileSystem(path);
      } catch {
        return false;
      }
      this.#local.set(device, local);
    }
    return local;
  }
}
