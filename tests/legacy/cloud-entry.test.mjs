import { repeatOnCloudEntry } from "../support/entry.mjs";

repeatOnCloudEntry(import.meta);
