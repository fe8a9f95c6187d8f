// For the page of an examination: the kept sets hold keys, so they go, and practice in another tab closes.

import { release } from "./device.js";

release();
