import { arrive } from "./arriving.js";
import { practise } from "./round.js";

const { user, set } = arrive();
practise(user, set);
