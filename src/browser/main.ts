// The script of the pages that `view` serves. It computes nothing: it asks the server for pages and their parts
// (requests.ts), and puts them in place (content.ts) when the question changes (navigation.ts) or the folder does
// (watching.ts). It runs in a browser, so it imports only types from the rest of the source.
import { enliven, mainOf } from "./content.js";
import { listenForNavigation } from "./navigation.js";
import { listenForPointing } from "./pointing.js";
import { watch } from "./watching.js";

enliven(mainOf());
listenForNavigation();
listenForPointing();
void watch();
