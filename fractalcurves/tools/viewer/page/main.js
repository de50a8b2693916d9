// Starts the page. Each module wires up its own part, and from then on follows the state.

import { measureScreen } from "./layout.js"; // first, so that the screen is known before a frame is asked for
import "./command.js";
import "./controls.js";
import { byId } from "./dom.js";
import "./editor.js";
import { watchFile } from "./file.js";
import "./frames.js";
import "./facts.js"; // after the frames, since it waits for them
import "./inventing.js";
import "./keys.js";
import { resume } from "./memory.js";
import "./messages.js";
import "./probe.js";
import { ask } from "./server.js";
import { set } from "./state.js";

const offers = await ask("start");
set({ offers });
measureScreen();
byId("stage").focus();
resume();
if (offers.watched) watchFile();
