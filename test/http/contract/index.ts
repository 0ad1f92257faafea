import { bodies } from "./bodies.js";
import { endlessUploads } from "./endless-uploads.js";
import { forms } from "./forms.js";
import { middleware } from "./middleware.js";
import { parameters } from "./parameters.js";
import { rawBodies, streamedBodies } from "./raw-bodies.js";
import { results } from "./results.js";
import { security } from "./security.js";
import { idleStreams, streams } from "./streams.js";

/** What holds on every framework and every platform. */
export const core = [parameters, bodies, rawBodies, streamedBodies, forms, results, streams, security, middleware];

/** These need a server that answers a client who is still sending, and that notices one who leaves in silence. */
export const attentive = [endlessUploads, idleStreams];
