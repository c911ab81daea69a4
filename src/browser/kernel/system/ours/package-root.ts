import { PACKAGE_FOLDER } from "../disk.js";
import { currentEnvironment } from "./environment.js";

export const PACKAGE_ROOT: string = PACKAGE_FOLDER;

export const VERSION: string = currentEnvironment().packages.agplab;
