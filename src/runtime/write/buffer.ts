// All writers fill one small buffer that is never replaced, so the engine can compile its address and size into their
// code. V8 does so for a module's own constants but not for imports, so each writer copies what it needs from here.

export const capacity = 1 << 16;

/** What a writer may add after calling `room` without calling it again. Generated modules rely on it never shrinking. */
export const headroom = 4096;
export const limit = capacity - headroom;

/** Text is encoded in passes of at most this many UTF-16 units. */
export const unitsPerPass = 4096;
export const passBytes = unitsPerPass * 3;

/** Past `capacity` there is space for one pass as UTF-8, and for reading whole words at its end. */
const scratch = passBytes + 8;

/** `Uint8Array<ArrayBuffer>`, which `Response` asks for, spelled so that TypeScript before 5.7 reads it too. */
export type OwnBytes = ReturnType<Uint8Array["slice"]>;

export const bytes: OwnBytes = new Uint8Array(capacity + scratch);
export const view: DataView = new DataView(bytes.buffer);
