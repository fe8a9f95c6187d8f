export { scenePart as replayPart } from "../on_foot/scene.js";
